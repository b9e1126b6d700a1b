/** Files for other programs: CSV and workbooks for spreadsheets, and VTK for ParaView. */
@NullMarked
package io.betapoint.commands.export;

import org.jspecify.annotations.NullMarked;
