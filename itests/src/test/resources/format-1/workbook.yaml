variable_tables: [{table: workbook.xlsx, sheet: Variables}]
limit_state: R - S - T
