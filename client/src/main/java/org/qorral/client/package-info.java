/** The Java API to vQPUs: connect, register a circuit, and run batches on it. */
@NullMarked
package org.qorral.client;

import org.jspecify.annotations.NullMarked;
