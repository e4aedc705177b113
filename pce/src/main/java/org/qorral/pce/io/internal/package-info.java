/** Layouts that the files of several problems share: numbers, tables, counts, DIMACS and TSPLIB. */
@NullMarked
package org.qorral.pce.io.internal;

import org.jspecify.annotations.NullMarked;
