/**
 * Exercises that check themselves. Students call the functions of {@link
 * org.assimilab.notebook.exercise.Exercises}; an author starts from {@link
 * org.assimilab.notebook.exercise.Lab}.
 */
package org.assimilab.notebook.exercise;
