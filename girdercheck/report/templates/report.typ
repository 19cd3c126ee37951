// Every string arrives as JSON data and is set as text, so none is ever read as markup.
#let doc = json(bytes(sys.inputs.document))
#let tones = (good: rgb("#17633a"), bad: rgb("#a61c1c"), unsure: rgb("#8a5a00"))
#let quiet = rgb("#59626c")
#let breakable(words) = words.replace("_", "_\u{200b}").replace(regex("\.([a-z])"), found => ".\u{200b}" + found.captures.first())

#set document(title: doc.title, date: none)
#set text(font: "Libertinus Serif", size: 10pt)
#set page(
  paper: "a4",
  margin: (x: 18mm, y: 20mm),
  footer: context text(size: 8pt, fill: quiet)[#doc.footer #h(1fr) Page #counter(page).display("1 of 1", both: true)],
)
#set heading(numbering: "1")

#text(size: 18pt, weight: "bold", doc.title)

#grid(
  columns: doc.banners.map(_ => 1fr),
  column-gutter: 4mm,
  inset: 3mm,
  fill: rgb("#f4f6f8"),
  ..doc.banners.map(banner => [
    #text(fill: quiet, banner.label) \
    #text(size: 15pt, weight: "bold", fill: tones.at(banner.tone, default: quiet), upper(banner.verdict)) \
    #banner.detail
  ]),
)

#table(
  columns: (auto, 1fr, auto, 50mm),
  stroke: 0.4pt + quiet,
  inset: 2.2mm,
  ..doc.fields.pairs().map(((label, value)) => if label in ("Author", "Checker") {
    (strong(label), value, text(fill: quiet)[Signature, date], [])
  } else {
    (strong(label), table.cell(colspan: 3, value))
  }).flatten(),
)

#for section in doc.sections {
  heading(section.heading)
  for item in section.blocks {
    if item.type == "paragraph" {
      par(item.text)
    } else if item.type == "items" {
      list(..item.items)
    } else if item.type == "listing" {
      text(size: 8pt, raw(item.text, block: true))
    } else if item.type == "figure" {
      let shown = [#image(item.path, width: 100%) #text(size: 8pt, fill: quiet, item.caption)]
      if item.half { box(width: 50%, inset: 1mm, baseline: 100%, shown) } else { block(breakable: false, shown) }
    } else if item.type == "table" {
      set text(size: if item.headers.len() > 9 { 7pt } else { 8pt })
      table(
        columns: range(item.headers.len()).map(n => {
          // Columns of prose share the spare width by their length.
          let longest = calc.max(0, ..item.rows.map(row => row.at(n).text.len()))
          if longest > 38 { calc.min(longest, 120) * 1fr } else { auto }
        }),
        align: item.numeric.map(numeric => if numeric { right } else { left }),
        stroke: (x, y) => (bottom: if y == 0 { 0.7pt } else { 0.3pt + silver }),
        inset: (x: 1.2mm, y: 1.1mm),
        table.header(..item.headers.map(strong)),
        ..item.rows.map(row => row.zip(item.numeric).map(((cell, numeric)) => table.cell(breakable: false, text(
          fill: tones.at(cell.tone, default: black),
          if numeric { cell.text.replace(" ", "\u{a0}") } else { breakable(cell.text) },
        )))).flatten(),
      )
    }
  }
}
