"""Runs jupyter_kernel_test's KernelTests. A skipped test counts as a failure."""

import sys
import unittest

import jupyter_kernel_test


class GoppaTests(jupyter_kernel_test.KernelTests):
    kernel_name = "goppa"
    language_name = "sage"
    file_extension = ".sage"

    code_hello_world = "print('hello, world')"
    code_stderr = "print('oops', file=sys.stderr)"
    code_generate_error = "1/0"
    code_page_something = "len?"
    code_inspect_sample = "sorted"
    code_clear_output = "clear_output()"
    code_history_pattern = "1?2*"
    supported_history_operations = ("tail", "range", "search")

    completion_samples = [{"text": "enumerat", "matches": ["enumerate"]}]
    complete_code_samples = ["1", "print('hello, world')", "def f(x):\n    return x^2\n\n"]
    incomplete_code_samples = ["[1, 2,", "def f(x):\n    x^2", "'''hello"]
    invalid_code_samples = ["x = 7q", "1 = = 2"]

    code_execute_result = [
        {"code": "1+2+3", "result": "6"},
        {"code": "[n^2/4 for n in [1..3]]", "result": "[1/4, 1, 9/4]"},
        {"code": "codes.HammingCode(GF(2), 3).weight_enumerator()", "mime": "text/latex"},
    ]
    code_display_data = [
        {"code": "display(1)", "mime": "text/plain"},
        {"code": "show(plot_bounds(2))", "mime": "image/svg+xml"},
        {"code": "show(plot_bounds(2))", "mime": "image/png"},
        {"code": "show(table([[1, 2], [3, 4]]))", "mime": "text/html"},
    ]


if __name__ == "__main__":
    result = unittest.main(exit=False, verbosity=2).result
    sys.exit(not result.wasSuccessful() or bool(result.skipped) or result.testsRun == 0)
