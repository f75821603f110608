/** Readings over time, in SQLite or PostgreSQL. */
@NullMarked
package org.packscope.history;

import org.jspecify.annotations.NullMarked;
