Creator "igraph version 1.0.0 Wed Dec 23 01:50:44 2026"
Version 1
graph
[
  directed 1
  node
  [
    id 0
    name "Alder"
  ]
  node
  [
    id 1
    name "Birch"
  ]
  node
  [
    id 2
    name "Cedar"
  ]
  edge
  [
    source 0
    target 1
  ]
  edge
  [
    source 0
    target 1
  ]
  edge
  [
    source 1
    target 0
  ]
  edge
  [
    source 1
    target 2
  ]
  edge
  [
    source 2
    target 0
  ]
  edge
  [
    source 2
    target 2
  ]
]
