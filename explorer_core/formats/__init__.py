"""Files in and out.

A file travels from bytes to an instance in four steps, which `reading.py` runs:

1. `unwrapping/` takes it out of any archive and works out its encoding. That gives a `source.Source`.
2. `recognition.py` has the one table of formats, and picks the first row that fits. A new format is
   one module and one row there.
3. The format's reader gives a schedule, or the draft of a graph. Readers live in `native/` (our JSON),
   `graphs/` and `flights/`. They share `tables/` (rows and columns) and `values/` (dates, times, names).
4. `options/` applies what the user said, such as γ and the bases.

All along, notes, warnings and faults gather in a `report.Report`, and `limits.py` bounds the work.
`writing.py` is the way back, from an instance to bytes.
"""
