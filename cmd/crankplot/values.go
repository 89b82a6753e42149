package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// parseTextFlags parses the flags that were stored as strings, such as --angle and --width, and sets the matching
// fields of f. It also checks --cylinder and --title.
func (f *flags) parseTextFlags(cmd *cobra.Command) error {
	if cmd.Flags().Changed("cylinder") && f.Cylinder < 1 {
		return fmt.Errorf("--cylinder %d: the [[cylinder]] tables count from 1", f.Cylinder)
	}
	if f.Title != "" && f.NoTitle {
		return usageError{errors.New("give --title or --no-title, not both")}
	}
	f.Angle = catalog.DefaultAngle
	if f.angle != "" {
		degrees, _, err := units.Parse(f.angle, units.Angle)
		if err != nil {
			return fmt.Errorf("--angle %s: %w", f.angle, err)
		}
		f.Angle, f.AngleGiven = kinematics.Angle(degrees), true
	}
	if f.lambda != "" {
		for _, text := range catalog.SplitList(f.lambda) {
			λ, err := units.ParseShare(text)
			if err != nil {
				return fmt.Errorf("--lambda %s: %w", f.lambda, err)
			}
			if λ == 0 && strings.HasPrefix(f.lambda, "0,") {
				return fmt.Errorf("--lambda %s: a comma separates the values; write a decimal with a point, as in 0.2", f.lambda)
			}
			f.Lambdas = append(f.Lambdas, λ)
		}
	}
	return cmp.Or(f.parseSize(), f.parseFontSize(), f.loadLanguage())
}

// parseSize sets the figure's width and height from --width and --height.
func (f *flags) parseSize() (err error) {
	if !f.SetNamedSize(strings.ToLower(f.width)) {
		f.Width, err = parseMillimetres("width", f.width)
		if err != nil {
			return err
		}
	}
	if f.height != "" {
		f.Height, err = parseMillimetres("height", f.height)
	}
	return err
}

// parseFontSize sets the size of the labels from --font-size. With or without "pt", it is in points.
func (f *flags) parseFontSize() error {
	if f.fontSize == "" {
		return nil
	}
	points, unit, err := units.Split(f.fontSize)
	unit = strings.ToLower(strings.TrimSpace(unit))
	if err != nil || !(points > 0) || (unit != "" && unit != "pt") {
		return fmt.Errorf("--font-size %s: write a size in points, such as 10pt", f.fontSize)
	}
	f.FontSize = points
	return nil
}

// parseMillimetres parses the text of the named flag as a length on paper, and returns it in mm. A bare number is in
// millimetres, and an empty text gives zero.
func parseMillimetres(flag, text string) (float64, error) {
	if text == "" {
		return 0, nil
	}
	mm, unit, err := units.Split(text)
	if err == nil && strings.TrimSpace(unit) != "" {
		mm, _, err = units.Parse(text, units.Length)
		mm *= 1000
	}
	if err == nil && !(mm > 0) {
		err = errors.New("it must be more than zero, as in 160mm")
	}
	if err != nil {
		return 0, fmt.Errorf("--%s %s: %w", flag, text, err)
	}
	return mm, nil
}

// hasLanguageFile reports whether --lang names a TOML file of translations rather than a built-in language.
func (f *flags) hasLanguageFile() bool { return strings.HasSuffix(strings.ToLower(f.lang), ".toml") }

// loadLanguage sets f.Language to the built-in language or the file of translations that --lang names.
func (f *flags) loadLanguage() (err error) {
	if !f.hasLanguageFile() {
		f.Language, err = words.Load(cmp.Or(f.lang, "en"))
		if err != nil {
			return usageError{err}
		}
		return nil
	}
	if info, err := os.Stat(f.lang); err != nil || !info.Mode().IsRegular() || info.Size() > enginefile.MaxSize {
		return fmt.Errorf("--lang %s: there is no such file of words, of at most 1 MB", f.lang)
	}
	data, err := os.ReadFile(f.lang)
	if err == nil {
		f.Language, err = words.Parse(data)
	}
	if err != nil {
		return fmt.Errorf("--lang %s: %w", f.lang, err)
	}
	return nil
}
