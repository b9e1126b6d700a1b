/** What commands compute, for the renderers to show. */
@NullMarked
package io.betapoint.commands.data;

import org.jspecify.annotations.NullMarked;
