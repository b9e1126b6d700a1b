/** Files for other programs: CSV for spreadsheets, and VTK for ParaView. */
@NullMarked
package io.betapoint.commands.export;

import org.jspecify.annotations.NullMarked;
