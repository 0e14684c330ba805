/** What the papers' packages share. It is not public API. */
package org.assimilab.papers.internal;
