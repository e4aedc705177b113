/** Experiments over many runs, and the reports of studies and of single runs. */
@NullMarked
package org.qorral.study;

import org.jspecify.annotations.NullMarked;
