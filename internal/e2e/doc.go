// Package e2e holds the tests that drive the built and installed kernel with
// Jupyter's own clients. A test whose client is missing is skipped, unless the
// environment has CI=true.
//
// GOPPA_SCREENSHOT=file.png saves the page that the browser test sees.
package e2e
