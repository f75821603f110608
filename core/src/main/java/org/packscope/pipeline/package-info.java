/** The one way from traffic to a report. */
@NullMarked
package org.packscope.pipeline;

import org.jspecify.annotations.NullMarked;
