package document

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/markup"
	"github.com/crankplot/crankplot/diagram/internal/render"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics/words"
)

// styleSheet is the CSS of an HTML document, for the screen and for print.
const styleSheet = `
body { font: 10.5pt/1.4 "Liberation Sans", Arial, Helvetica, sans-serif; color: #000; background: #fff;
  max-width: 160mm; margin: 12mm auto; padding: 0 4mm; overflow-wrap: break-word }
header { border-bottom: 0.3mm solid }
h1 { font-size: 18pt; margin: 0 } header p { font-size: 12pt; margin: 0 0 2mm }
nav { columns: 2; font-size: 9pt; margin: 3mm 0 } nav a { display: block; color: #0072b2; text-decoration: none }
h2 { font-size: 12pt; margin: 8mm 0 2mm; break-after: avoid }
p { margin: 2mm 0 } .formula { text-align: center; line-height: 1.7; break-inside: avoid; break-before: avoid }
i { font: italic 1.12em "Liberation Serif", "Times New Roman", serif } sub, sup { line-height: 0 }
figure { margin: 3mm 0; break-inside: avoid } svg { display: block; max-width: 100%; height: auto }
figcaption, table, ul { font-size: 8.5pt } ul { padding-left: 5mm } li { margin: 1mm 0 }
table { width: 100%; border-collapse: collapse; table-layout: fixed; margin: 3mm 0; break-inside: avoid;
  border-block: 0.2mm solid }
th, td { text-align: left; font-weight: normal; padding: 0.4mm 1.5mm 0.4mm 0; vertical-align: top }
thead th { border-bottom: 0.13mm solid } thead th:first-child { font-weight: bold }
.form th, .form td { border: 0.13mm solid; padding: 1.5mm }
@media print { body { font-size: 9.5pt; line-height: 1.3; margin: 0 auto; padding: 0 } nav { display: none }
  h2 { font-size: 11.5pt; margin-top: 6mm } section:has(figure) { break-inside: avoid }
  .page { break-before: page; margin-top: 0 }
  figure svg { max-width: none; position: relative; left: 50%; translate: -50% } }
`

// inlineHTML returns marked-up text as HTML.
func inlineHTML(text string) string {
	var b strings.Builder
	for _, span := range markup.Parse(text) {
		s := strings.ReplaceAll(html.EscapeString(span.Text), "\n", "<br>")
		if span.Italic {
			s = "<i>" + s + "</i>"
		}
		if tag := [...]string{markup.Sub: "sub", markup.Super: "sup"}[span.Level]; tag != "" {
			s = "<" + tag + ">" + s + "</" + tag + ">"
		}
		b.WriteString(s)
	}
	return b.String()
}

// WriteHTML writes the document as one file. Its figures are inline SVG, at
// their natural heights.
func (d *Document) WriteHTML(w io.Writer) error {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<!doctype html>
<html lang="%s">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>%s@page { size: %gmm %gmm; margin: %dmm %dmm %dmm }
</style>
</head>
<body>
<header><h1>%s</h1><p>%s</p></header>
`, html.EscapeString(d.Language), html.EscapeString(words.Plain(d.Title)), styleSheet, d.Width, d.Height,
		topMargin, sideMargin, bottomMargin, inlineHTML(d.Title), inlineHTML(d.Subtitle))
	sections := d.sections()
	writeContents(&b, sections)
	for i, section := range sections {
		fmt.Fprintf(&b, "<section id=\"section-%d\">\n", i+1)
		for _, block := range section {
			if err := block.writeHTML(&b); err != nil {
				return err
			}
		}
		b.WriteString("</section>\n")
	}
	b.WriteString("</body>\n</html>\n")
	_, err := b.WriteTo(w)
	return err
}

// writeContents writes a link to each section that has a heading.
func writeContents(b *bytes.Buffer, sections [][]Block) {
	b.WriteString("<nav>\n")
	for i, section := range sections {
		if heading := section[0].Heading; heading != "" {
			fmt.Fprintf(b, "<a href=\"#section-%d\">%s</a>\n", i+1, inlineHTML(heading))
		}
	}
	b.WriteString("</nav>\n")
}

// writeHTML writes the block as one HTML element.
func (block Block) writeHTML(b *bytes.Buffer) error {
	switch {
	case block.NewPage:
		fmt.Fprintf(b, "<h2 class=\"page\">%s</h2>\n", inlineHTML(block.Heading))
	case block.Heading != "":
		fmt.Fprintf(b, "<h2>%s</h2>\n", inlineHTML(block.Heading))
	case block.Formula != "":
		fmt.Fprintf(b, "<p class=\"formula\">%s</p>\n", inlineHTML(block.Formula))
	case block.List != nil:
		b.WriteString("<ul>\n")
		for _, item := range block.List {
			fmt.Fprintf(b, "<li>%s</li>\n", inlineHTML(item))
		}
		b.WriteString("</ul>\n")
	case block.Table != nil:
		block.Table.writeHTML(b)
	case block.Figure != nil:
		b.WriteString("<figure>\n")
		if err := writeInlineSVG(b, block.Figure.Scene); err != nil {
			return err
		}
		fmt.Fprintf(b, "<figcaption>%s</figcaption>\n</figure>\n", inlineHTML(block.Figure.Caption))
	case block.Ruler:
		ruler := &box{}
		ruler.addRuler()
		ruler.Title = "10 cm"
		return writeInlineSVG(b, &ruler.Scene)
	default:
		fmt.Fprintf(b, "<p>%s</p>\n", inlineHTML(block.Paragraph))
	}
	return nil
}

// writeInlineSVG writes a picture as an svg element, without the XML declaration that starts a file.
func writeInlineSVG(b *bytes.Buffer, s *scene.Scene) error {
	var file bytes.Buffer
	if err := render.SVG(&file, s); err != nil {
		return err
	}
	b.Write(file.Bytes()[max(0, bytes.Index(file.Bytes(), []byte("<svg"))):])
	return nil
}

// writeHTML writes the table as an HTML table, with the column widths that it has in a PDF.
func (t *Table) writeHTML(b *bytes.Buffer) {
	columnCount, class := t.columnCount(), ""
	if t.IsForm() {
		class = ` class="form"`
	}
	writeRow := func(cells []string, tag string) {
		b.WriteString("<tr>")
		for i, cell := range cells {
			attribute := ""
			if i == len(cells)-1 && len(cells) < columnCount {
				attribute = fmt.Sprintf(` colspan="%d"`, columnCount-i)
			}
			fmt.Fprintf(b, "<%s%s>%s</%[1]s>", tag, attribute, inlineHTML(cell))
		}
		b.WriteString("</tr>\n")
	}
	fmt.Fprintf(b, "<table%s><colgroup>", class)
	for _, width := range t.columnWidths()[:columnCount] {
		fmt.Fprintf(b, "<col style=\"width: %.0f%%\">", 100*width/textWidth)
	}
	b.WriteString("</colgroup>\n")
	if len(t.Head) > 0 {
		b.WriteString("<thead>")
		writeRow(t.Head, "th")
		b.WriteString("</thead>\n")
	}
	for _, cells := range t.Rows {
		writeRow(cells, "td")
	}
	b.WriteString("</table>\n")
}
