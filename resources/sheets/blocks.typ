// One printer for each kind of block in helixdesk/sheets/blocks.py.

#let grey = luma(75)
#let margin-width = 31mm
#let indent = 10pt

#let rich(words) = if type(words) == str { words } else {
  for (kind, piece) in words {
    if kind == "plain" { piece }
    else if kind == "symbol" { emph(piece) }
    else if kind == "subscript" { sub(piece) }
    else { strong(piece) }
  }
}

#let with-source(body, source) = grid(
  columns: (1fr, margin-width),
  column-gutter: 6pt,
  body,
  grid.cell(stroke: (left: 0.4pt + luma(150)), inset: (left: 4pt), text(size: 7pt, fill: grey, source)),
)

#let print-heading(it) = heading(level: it.level, it.number + "   " + it.text)

#let print-paragraph(it) = block(
  above: 8pt,
  sticky: it.small, // a note under a heading must not leave the heading at the foot of a page
  if it.small { text(size: 7.5pt, fill: grey, rich(it.text)) } else { rich(it.text) },
)

#let print-items(it) = (if it.numbered { enum } else { list })(spacing: 6.5pt, ..it.items.map(rich))

#let print-stamp(it) = grid(
  columns: (auto, 1fr),
  stroke: 1.2pt,
  inset: 9pt,
  align: horizon,
  grid.cell(
    fill: if it.alarming { black },
    text(size: 16pt, weight: "bold", fill: if it.alarming { white } else { black }, it.word),
  ),
  text(size: 10pt, rich(it.text)),
)

#let print-equation(it) = block(breakable: it.numbers.len() > 1000, above: 9pt, below: 9pt, with-source(
  {
    let sides = (if it.formula.len() > 0 { rich(it.formula) }, if it.numbers != "" { it.numbers })
    sides = sides.filter(side => side != none) + (strong(it.result),)
    it.title
    block(above: 6pt, inset: (left: indent), if it.stacked {
      grid(
        columns: (auto, auto, 1fr),
        column-gutter: 2.5pt,
        row-gutter: 6pt,
        ..for (index, side) in sides.enumerate() { (if index == 0 { rich(it.symbol) }, "=", side) },
      )
    } else { rich(it.symbol) + " = " + sides.join(" = ") })
  },
  it.source,
))

#let print-grid(it) = block(breakable: not it.whole, above: 9pt, below: 10pt, width: 100%, {
  let count = it.fields.len()
  if it.source != "" {
    let key = if it.key.len() > 0 {
      block(above: 6pt, inset: (left: indent), par(leading: 6pt, it.key.map(rich).join(linebreak())))
    }
    block(sticky: true, breakable: false, below: 6pt, with-source(it.title + key, it.source))
  } else if it.title != "" { block(sticky: true, below: 5pt, strong(it.title)) }
  set text(size: it.size * 1pt)
  let titles = it.fields.map(field => {
    rich(field.title)
    if field.unit != "" { linebreak() + text(fill: grey, field.unit) }
  })
  let total = if it.total != none {
    let (words, sum) = it.total.map(rich)
    (table.hline(stroke: 0.5pt), table.cell(colspan: count - 1, align: right, words), sum)
  }
  table(
    columns: it.fields.zip(it.widths).map(((field, width)) => if width > 0 { width * 1em } else { field.share * 1fr }),
    rows: if it.wraps { auto } else { (auto,) + (12.2pt,) * it.rows.len() + (auto,) * int(total != none) },
    align: it.fields.map(field => if field.number { right } else { left }),
    inset: (x: it.padding * 1em, y: 3.2pt),
    stroke: (x: none, y: 0.3pt + luma(190)),
    table.header(table.hline(stroke: 0.5pt), ..titles.map(table.cell.with(fill: luma(238)))),
    ..for row in it.rows { for cell in row { (if type(cell) == str { cell } else { rich(cell) },) } },
    ..total,
    table.hline(stroke: 0.5pt),
  )
  if it.note.len() > 0 { block(above: 5pt, text(size: 7.5pt, fill: grey, rich(it.note))) }
})

#let print-figures(it) = block(breakable: false, above: 10pt, grid(
  columns: (1fr,) * it.figures.len(),
  column-gutter: 12pt,
  row-gutter: 4pt,
  ..it.figures.map(one => text(size: 8pt, {
    strong(one.title)
    if one.note != "" { linebreak() + text(size: 7pt, fill: grey, one.note) }
  })),
  ..it.figures.map(one => image(bytes(one.svg), format: "svg", width: 100%)),
))

#let printers = (
  heading: print-heading,
  paragraph: print-paragraph,
  items: print-items,
  stamp: print-stamp,
  equation: print-equation,
  grid: print-grid,
  figures: print-figures,
  contents: it => outline(title: none, depth: 1),
)
