/** The health certificate. PDFBox is loaded from here only. */
@NullMarked
package org.packscope.render.pdf;

import org.jspecify.annotations.NullMarked;
