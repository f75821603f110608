/** The report as Battery Pass PerformanceAndDurability 1.2.1. */
@NullMarked
package org.packscope.render.passport;

import org.jspecify.annotations.NullMarked;
