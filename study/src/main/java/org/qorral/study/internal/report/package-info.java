/** What a study or a run found, as CSV files, SVG figures and one HTML page. */
@NullMarked
package org.qorral.study.internal.report;

import org.jspecify.annotations.NullMarked;
