"""The HTML report's style sheet. The page is 180 mm wide, for A4 and Letter, and has no colour."""

STYLE = """\
@page {
  margin: 13mm 15mm 15mm;
  @bottom-left { font: 7.5pt Helvetica, Arial, sans-serif; }
  @bottom-right {
    font: 7.5pt Helvetica, Arial, sans-serif;
    content: "Page " counter(page) " of " counter(pages);
  }
}
body {
  max-width: 180mm; margin: 0 auto; color: #000; background: #fff;
  font: 9pt/1.3 Helvetica, Arial, sans-serif; overflow-wrap: anywhere;
}
@media screen { body { padding: 10mm 5mm; } }
header { margin-bottom: 3mm; }
header p { font-size: 10.5pt; margin: 1mm 0 0; }
h1 { font-size: 18pt; line-height: 1.15; margin: 0; }
h2 {
  font-size: 11.5pt; margin: 4.5mm 0 2mm; padding-bottom: 0.6mm;
  border-bottom: 1pt solid; break-after: avoid;
}
h2 small { float: right; font: italic 8.5pt/1.9 Helvetica, Arial, sans-serif; }
.own-page { break-before: page; }
.own-page svg { max-height: 34mm; }
p { margin: 0 0 1.5mm; }
p, figure, table, dl, .beside, .whole { break-inside: avoid; }
span { white-space: nowrap; }
.verdict { font-size: 11pt; margin-bottom: 2mm; }
.warnings { border: 1pt solid; border-left-width: 5pt; padding: 1.8mm 3mm 0.6mm; }
.warnings h2 { margin: 0 0 1mm; padding: 0; border: 0; }
.warnings p { margin-bottom: 1mm; }
.beside { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 6mm; }
.headline { border: 1pt solid; padding: 2mm 3mm; margin-bottom: 2.5mm; }
.headline strong { display: block; font-size: 14pt; }
dl { display: grid; grid-template-columns: max-content 1fr; margin: 0 0 2.5mm; }
dt, dd { margin: 0; padding: 0.6mm 0; border-bottom: 0.4pt solid #999; }
dt { font-weight: bold; padding-right: 3mm; }
.form dt { border: 0; align-self: end; }
.form dd { min-height: 5mm; border-bottom: 0.6pt solid; align-content: end; }
.columns-2 { grid-template-columns: repeat(2, max-content minmax(0, 1fr)); }
.columns-2 dt:nth-of-type(even) { padding-left: 6mm; }
figure { margin: 0 0 2.5mm; }
svg { display: block; margin: 0 auto; max-width: 100%; height: auto; stroke-linejoin: round; }
svg text { font-family: Helvetica, Arial, sans-serif; }
figcaption, caption { font-size: 8pt; font-style: italic; }
figcaption { text-align: center; }
caption { text-align: left; padding-bottom: 1mm; }
table { width: 100%; border-collapse: collapse; margin: 0 0 3mm; font-size: 8.5pt; }
th, td { text-align: left; padding: 0.5mm 1.2mm; overflow-wrap: normal; }
th { border-top: 0.8pt solid; border-bottom: 0.8pt solid; vertical-align: bottom; }
td { border-bottom: 0.4pt solid #999; white-space: nowrap; }
tr:has(+ tr > td:first-child:empty) td { border-bottom: 0; }
.number + :not(.number) { padding-left: 4mm; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.worksheet caption { font: bold 9pt/1.3 Helvetica, Arial, sans-serif; }
.worksheet td { height: 5mm; font-size: 10pt; }
.worksheet td:empty { width: 32mm; border: 0.6pt solid; }
.beside .worksheet td { font-size: 9pt; white-space: normal; }
.beside .worksheet td.number { white-space: nowrap; }
.beside .worksheet td:empty { width: 17mm; min-width: 14mm; }
"""
