/** Figures as data, and their drawing as SVG with JFreeChart. */
@NullMarked
package org.qorral.study.internal.chart;

import org.jspecify.annotations.NullMarked;
