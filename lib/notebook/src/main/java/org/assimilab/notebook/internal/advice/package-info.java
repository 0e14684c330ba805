/** Says what went wrong in a cell, and what a beginner should change. */
package org.assimilab.notebook.internal.advice;
