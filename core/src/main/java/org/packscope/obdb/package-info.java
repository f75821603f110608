/** Reads OBDb's v3 signal sets, and decodes a car's answers by them. */
@NullMarked
package org.packscope.obdb;

import org.jspecify.annotations.NullMarked;
