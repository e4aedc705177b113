/** How a study is planned, run in parallel, saved cell by cell and put together. */
@NullMarked
package org.qorral.study.internal;

import org.jspecify.annotations.NullMarked;
