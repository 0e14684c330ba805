/** The exercises of lab 4, on 3D-Var and 4D-Var. */
package org.assimilab.labs.variational;
