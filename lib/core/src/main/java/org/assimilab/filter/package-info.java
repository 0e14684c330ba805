/** Methods that the cycle runs. A filter knows no particular model. */
package org.assimilab.filter;
