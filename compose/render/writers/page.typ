// The source that includes this says whether the page is `snug`: the same type, with less white space.
#let margin = if snug { (top: 1.3cm, bottom: 1.5cm) } else { (top: 1.6cm, bottom: 1.8cm) }
#let gap = if snug { 0.62em } else { 0.8em }
#let step-gap = if snug { 1.05em } else { 1.4em }
#set page(paper: "a4", margin: (x: 2cm, ..margin), numbering: "1")
#set par(spacing: gap, leading: if snug { 0.52em } else { 0.58em })
#set block(spacing: gap)
// A heading runs into its paragraph, and is still a bookmark.
#show heading: set text(size: 10.5pt)
#show heading: it => strong(it.body)
#let step(level, number, title) = heading(level: level)[#number#h(0.3em) #title] + h(0.5em)

#let name(word) = word.clusters().map(c => math.class("normal", math.upright(symbol(c)))).join()
#let whole(body) = box(text(top-edge: "bounds", bottom-edge: "bounds", body))
#let boxed(..lines) = box(stroke: 0.8pt, inset: 0.5em, lines.pos().join(linebreak()))
#let eq(body, number) = block(width: 100%, inset: (left: 1.2em),
  grid(columns: (1fr, auto), align: (left + horizon, right + horizon), body, number))

// The left column is as wide as the longest of the leads that stand in it.
#let working(leads, rows) = context {
  let column = calc.max(0pt, ..leads.map(lead => measure(lead).width)) + 1em.to-absolute()
  rows(column)
}
#let row(indent, body, sticky: false) = block(width: 100%, inset: (left: 1.2em + indent), sticky: sticky, body)
#let lead(column, body) = box(width: column, body)

#let ruled(breakable, columns, aligns, head, ..cells) = block(
  breakable: breakable, width: 100%, spacing: 1em,
  align(center, table(
    columns: columns, align: aligns.map(side => side + horizon), stroke: none, inset: (x: 0.5em, y: 0.36em),
    table.hline(stroke: 0.8pt), table.header(..head), table.hline(stroke: 0.4pt), ..cells, table.hline(stroke: 0.8pt),
  )),
)

#let caption(body) = text(size: 10pt, body)
#let picture(body, words) = block(breakable: false, width: 100%, spacing: 1em, align(center)[#body #caption(words)])
#let strip(columns, pictures, captions) = block(breakable: false, spacing: 1em, grid(
  columns: columns, row-gutter: 0.3em, align: (_, y) => center + if y == 0 { horizon } else { top },
  ..pictures.map(picture => pad(top: -3pt, picture)), ..captions.map(words => pad(x: 0.4em, caption(words))),
))
// Only a text much taller than any figure may leave it behind on the page before.
#let beside(room, body, picture, sticky) = context block(
  sticky: sticky,
  breakable: measure(body, width: room.to-absolute()).height > 220pt,
  grid(columns: (room, 1fr), align: (left, right), body, pad(y: -4pt, picture)),
)
