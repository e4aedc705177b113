/** Tidy tables, their statistics, and their CSV. */
@NullMarked
package org.qorral.study.internal.table;

import org.jspecify.annotations.NullMarked;
