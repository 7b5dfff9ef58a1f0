graph [
  version 2
  directed 1
  node [
    id 0
    name "Alder"
  ]
  node [
    id 1
    name "Birch"
  ]
  node [
    id 2
    name "Cedar"
  ]
  edge [
    id 1
    source 0
    target 1
  ]
  edge [
    id 2
    source 0
    target 1
  ]
  edge [
    id 3
    source 1
    target 0
  ]
  edge [
    id 4
    source 1
    target 2
  ]
  edge [
    id 5
    source 2
    target 0
  ]
  edge [
    id 6
    source 2
    target 2
  ]
]
