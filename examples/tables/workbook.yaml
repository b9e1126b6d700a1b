# yaml-language-server: $schema=../../docs/problem.schema.json
#
# The truss of footbridge.yaml, with its tables on the sheets of one workbook.
name: Footbridge from a workbook
variable_tables: [{table: footbridge.xlsx, sheet: Variables}]
correlation: {table: footbridge.xlsx, sheet: Correlation}
model:
  provider: structure
  nodes: {table: footbridge.xlsx, sheet: Nodes}
  members: {table: footbridge.xlsx, sheet: Members}
  loads: {table: footbridge.xlsx, sheet: Loads}
  outputs:
    peak: {max_abs: stress, members: chords}
limit_state: fy - peak
