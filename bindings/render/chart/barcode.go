package chart

import "github.com/goppa-kernel/goppa/lib/info"

// BarCode draws an EAN as it is printed: the guards are longer than the bars of the digits, which stand
// below them, and the first digit, which has no bars, stands to the left.
func BarCode(code info.BarCode) Figure {
	const digitWidth, quietZone, barFoot, guardFoot, digitLine = 7, 11, -1, -1.1, -1.1
	// The modules overlap a little, or a seam would show between them.
	bars := layer{kind: barLayer, barWidth: 1.06, bare: true, look: look{color: black}}
	digits := layer{kind: textLayer, points: []Point{{-digitWidth, digitLine}}, look: look{color: black, size: 14}}
	x := 0.0
	for _, part := range code.Parts {
		foot := guardFoot
		if len(part) == digitWidth {
			foot, digits.points = barFoot, append(digits.points, Point{x + (digitWidth-1)/2, digitLine})
		}
		for _, module := range part {
			if module == '1' {
				bars.points = append(bars.points, Point{x, foot})
			}
			x++
		}
	}
	for _, digit := range code.Digits {
		digits.labels = append(digits.labels, string(digit))
	}
	bars.xView, bars.yView = &interval{-quietZone, x + digitWidth}, &interval{-1.2, 0}
	return Figure{layers: []layer{bars, digits}, options: Options{Width: new(3.2), Height: new(1.8)}}
}
