package portal

import (
	"fmt"
	"math"
)

// The least contrast that WCAG 2 allows for text, and for a shape that carries meaning.
const (
	textContrast  = 4.5
	shapeContrast = 3
)

var (
	white = color{255, 255, 255}
	black = color{}

	// Of the backgrounds that web/styles puts behind the accent, none is darker in the light
	// theme, or lighter in the dark one.
	lightBackground = color{0xe4, 0xe4, 0xe7}
	darkBackground  = color{0x2c, 0x2c, 0x32}
)

// palette is the operator's accent, and what it takes to make any accent legible.
type palette struct {
	// Buttons keep the exact accent, since either black or white can be read on every colour.
	fill, onFill color
	light, dark  shades
}

// shades are the accent, moved only as far as one theme needs.
type shades struct {
	shape color // bars, borders and the focus ring
	text  color // links
}

func paletteOf(accent string) palette {
	var c color
	_, _ = fmt.Sscanf(accent, "#%02x%02x%02x", &c[0], &c[1], &c[2]) // config has checked its shape
	p := palette{fill: c, onFill: white, light: shadesOf(c, lightBackground, black), dark: shadesOf(c, darkBackground, white)}
	if contrast(c, white) < textContrast {
		p.onFill = black
	}
	return p
}

func shadesOf(accent, background, ink color) shades {
	return shades{shape: accent.toward(ink, background, shapeContrast), text: accent.toward(ink, background, textContrast)}
}

func (p palette) css() string {
	return fmt.Sprintf(":root{--fill:%s;--on-fill:%s;--accent:light-dark(%s,%s);--accent-text:light-dark(%s,%s)}",
		p.fill, p.onFill, p.light.shape, p.dark.shape, p.light.text, p.dark.text)
}

// color is red, green and blue, in sRGB.
type color [3]uint8

func (c color) String() string { return fmt.Sprintf("#%02x%02x%02x", c[0], c[1], c[2]) }

// toward mixes in the least ink that gives c the wanted contrast with background.
func (c color) toward(ink, background color, want float64) color {
	for percent := range 100 {
		var mixed color
		for i := range c {
			mixed[i] = uint8((int(c[i])*(100-percent) + int(ink[i])*percent) / 100)
		}
		if contrast(mixed, background) >= want {
			return mixed
		}
	}
	return ink
}

func contrast(a, b color) float64 {
	x, y := a.luminance()+0.05, b.luminance()+0.05
	return max(x, y) / min(x, y)
}

func (c color) luminance() (sum float64) {
	for i, weight := range [...]float64{0.2126, 0.7152, 0.0722} {
		if v := float64(c[i]) / 255; v <= 0.04045 {
			sum += weight * v / 12.92
		} else {
			sum += weight * math.Pow((v+0.055)/1.055, 2.4)
		}
	}
	return sum
}
