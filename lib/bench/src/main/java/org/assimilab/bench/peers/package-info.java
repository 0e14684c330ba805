/** Our side of the comparisons with DAPPER, reservoirpy and PyTorch. */
package org.assimilab.bench.peers;
