// The pages of every HelixDesk document. All that it prints comes as data: see helixdesk/sheets/document.py.
#import "blocks.typ": printers, grey

#let data = json(bytes(sys.inputs.document))
#let head = data.head
#let foot = data.foot + h(1fr) + data.footnote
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

// One of several volumes leaves its page numbers to the binder: see helixdesk/sheets/volumes.py.
#let volume = data.at("volume", default: none)

#if sys.inputs.project != "" { pdf.attach(
  "project.json",
  bytes(sys.inputs.project),
  relationship: "source",
  mime-type: "application/json",
  description: "The HelixDesk project that this sheet was made from",
) }

// By key: the label, and how many characters its cell holds at full size.
#let cells = (
  firm: ("Firm", 40),
  project: ("Project", 55),
  job_number: ("Job number", 26),
  revision: ("Revision", 10),
  date: ("Date", 14),
  designed_by: ("Designed by", 26),
  checked_by: ("Checked by", 26),
)
#let length(words) = words.replace("\u{200b}", "").clusters().len()
// A long entry is set smaller. A very long one gets a row of its own, so that the block stays low.
#let overlong = cells.keys().filter(key => length(head.at(key)) > 3 * cells.at(key).last())
#let fitted(words, room) = text(size: if length(words) > room { 7pt } else { 9pt }, words)
#let value(key) = if key in overlong { text(size: 7pt, "See below") } else {
  fitted(head.at(key), cells.at(key).last())
}
#let entry(label, body) = stack(spacing: 3.5pt, text(size: 6pt, fill: grey, label), body)
#let labelled(key) = entry(cells.at(key).first(), value(key))

#let title-block(subject, page-number) = grid(
  columns: (38mm, 1fr, 1fr, 21mm, 26mm),
  stroke: 0.5pt,
  inset: 4pt,
  align: top,
  grid.cell(rowspan: 3, align: center + horizon, stack(
    spacing: 4pt,
    ..(logo, if head.firm != "" { strong(value("firm")) }).filter(item => item != none),
  )),
  grid.cell(colspan: 2, entry("Project", strong(value("project")))),
  grid.cell(colspan: 2, labelled("job_number")),
  grid.cell(colspan: 2, entry(head.title, fitted(subject, 55))),
  ..("revision", "date", "designed_by", "checked_by").map(labelled),
  // Tall enough to sign beside.
  grid.cell(colspan: 2, align: center + horizon, box(height: 18pt, page-number)),
  ..overlong.map(key => grid.cell(colspan: 5, entry(cells.at(key).first(), text(size: 6pt, head.at(key))))),
)
#let page-number = if volume != none { link("page:number", box(width: 20mm, height: 9pt)) } else {
  context [Page #here().page() of #counter(page).final().first()]
}
#let later-contents = if volume != none and volume.later != none {
  for (title, after) in volume.later {
    block(spacing: 0.55em, context {
      title + " " + box(width: 1fr, repeat(gap: 0.15em)[.]) + " " + str(counter(page).final().first() + after)
    })
  }
}
#let print(item) = printers.at(item.kind)(item) + if item.kind == "contents" { later-contents }

#for part in data.parts {
  let (subject, body) = (part.subject, part.blocks.map(print).join())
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
