// The pages of every HelixDesk document. All that it prints comes as data: see helixdesk/sheets/document.py.
#import "blocks.typ": printers, grey

#let data = json(bytes(sys.inputs.document))
#let head = data.head
#let foot = data.foot
#let logo = if "logo" in sys.inputs {
  image(bytes(json(bytes(sys.inputs.logo))), width: 100%, height: 11mm, fit: "contain")
}
#let (left-margin, right-margin, top-margin) = (20mm, 13mm, 11mm)

#set document(title: head.project + ": " + head.title)
#set page(paper: data.paper)
#set text(font: data.fonts, size: 9pt, ligatures: false, hyphenate: false, overhang: false)
#set par(leading: 0.55em, spacing: 0.8em)
#set sub(typographic: false, size: 0.75em, baseline: 0.2em)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 1): set block(above: 18pt, below: 9pt)
#show heading.where(level: 2): set text(size: 10pt)
#show heading.where(level: 2): set block(above: 14pt, below: 7pt)

#pdf.attach(
  "project.json",
  bytes(sys.inputs.project),
  relationship: "source",
  mime-type: "application/json",
  description: "The HelixDesk project that this sheet was made from",
)

// Long entries are set smaller, so that the title block leaves room for the page.
#let fitted(words, room) = {
  let length = words.replace("\u{200b}", "").clusters().len()
  text(size: if length > 4 * room { 5.5pt } else if length > room { 7pt } else { 9pt }, words.replace("\n", " "))
}
#let entry(label, body) = stack(spacing: 3.5pt, text(size: 6pt, fill: grey, label), body)

#let title-block(subject, page-number) = grid(
  columns: (38mm, 1fr, 1fr, 21mm, 26mm),
  stroke: 0.5pt,
  inset: 4pt,
  grid.cell(rowspan: 3, align: center + horizon, stack(
    spacing: 4pt,
    ..(logo, if head.firm != "" { strong(fitted(head.firm, 40)) }).filter(item => item != none),
  )),
  grid.cell(colspan: 2, entry("Project", strong(fitted(head.project, 55)))),
  grid.cell(colspan: 2, entry("Job number", fitted(head.job_number, 26))),
  grid.cell(colspan: 2, entry(head.title, fitted(subject, 55))),
  entry("Revision", fitted(head.revision, 10)),
  entry("Date", fitted(head.date, 14)),
  entry("Designed by", fitted(head.designed_by, 26) + v(3pt)),
  entry("Checked by", fitted(head.checked_by, 26) + v(3pt)),
  grid.cell(colspan: 2, align: center + horizon, box(height: 18pt, page-number)),
)
#let page-number = context [Page #here().page() of #counter(page).final().first()]

#for part in data.parts {
  let (subject, body) = (part.subject, part.blocks.map(item => printers.at(item.kind)(item)).join())
  context {
    let height = measure(title-block(subject, none), width: page.width - left-margin - right-margin).height
    page(
      margin: (left: left-margin, right: right-margin, top: top-margin + height + 5mm, bottom: 17mm),
      header: title-block(subject, page-number),
      header-ascent: 5mm,
      footer: text(size: 7pt, fill: grey, foot),
      body,
    )
  }
}
