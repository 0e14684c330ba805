#Signature file v4.1
#Version 1.0

CLSS public abstract interface java.io.Serializable

CLSS public abstract interface java.lang.AutoCloseable
meth public abstract void close() throws java.lang.Exception

CLSS public abstract interface java.lang.Comparable<%0 extends java.lang.Object>
meth public abstract int compareTo({java.lang.Comparable%0})

CLSS public abstract java.lang.Enum<%0 extends java.lang.Enum<{java.lang.Enum%0}>>
cons protected init(java.lang.String,int)
innr public final static EnumDesc
intf java.io.Serializable
intf java.lang.Comparable<{java.lang.Enum%0}>
intf java.lang.constant.Constable
meth protected final java.lang.Object clone() throws java.lang.CloneNotSupportedException
meth protected final void finalize()
meth public final boolean equals(java.lang.Object)
meth public final int compareTo({java.lang.Enum%0})
meth public final int hashCode()
meth public final int ordinal()
meth public final java.lang.Class<{java.lang.Enum%0}> getDeclaringClass()
meth public final java.lang.String name()
meth public final java.util.Optional<java.lang.Enum$EnumDesc<{java.lang.Enum%0}>> describeConstable()
meth public java.lang.String toString()
meth public static <%0 extends java.lang.Enum<{%%0}>> {%%0} valueOf(java.lang.Class<{%%0}>,java.lang.String)
supr java.lang.Object
hfds name,ordinal

CLSS public java.lang.Exception
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
supr java.lang.Throwable
hfds serialVersionUID

CLSS public abstract interface !annotation java.lang.FunctionalInterface
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[TYPE])
intf java.lang.annotation.Annotation

CLSS public java.lang.IllegalStateException
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
supr java.lang.RuntimeException
hfds serialVersionUID

CLSS public java.lang.Object
cons public init()
meth protected java.lang.Object clone() throws java.lang.CloneNotSupportedException
meth protected void finalize() throws java.lang.Throwable
 anno 0 java.lang.Deprecated(boolean forRemoval=false, java.lang.String since="9")
meth public boolean equals(java.lang.Object)
meth public final java.lang.Class<?> getClass()
meth public final void notify()
meth public final void notifyAll()
meth public final void wait() throws java.lang.InterruptedException
meth public final void wait(long) throws java.lang.InterruptedException
meth public final void wait(long,int) throws java.lang.InterruptedException
meth public int hashCode()
meth public java.lang.String toString()

CLSS public abstract java.lang.Record
cons protected init()
meth public abstract boolean equals(java.lang.Object)
meth public abstract int hashCode()
meth public abstract java.lang.String toString()
supr java.lang.Object

CLSS public java.lang.RuntimeException
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
supr java.lang.Exception
hfds serialVersionUID

CLSS public java.lang.Throwable
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
intf java.io.Serializable
meth public final java.lang.Throwable[] getSuppressed()
meth public final void addSuppressed(java.lang.Throwable)
meth public java.lang.StackTraceElement[] getStackTrace()
meth public java.lang.String getLocalizedMessage()
meth public java.lang.String getMessage()
meth public java.lang.String toString()
meth public java.lang.Throwable fillInStackTrace()
meth public java.lang.Throwable getCause()
meth public java.lang.Throwable initCause(java.lang.Throwable)
meth public void printStackTrace()
meth public void printStackTrace(java.io.PrintStream)
meth public void printStackTrace(java.io.PrintWriter)
meth public void setStackTrace(java.lang.StackTraceElement[])
supr java.lang.Object
hfds CAUSE_CAPTION,EMPTY_THROWABLE_ARRAY,NULL_CAUSE_MESSAGE,SELF_SUPPRESSION_MESSAGE,SUPPRESSED_CAPTION,SUPPRESSED_SENTINEL,UNASSIGNED_STACK,backtrace,cause,depth,detailMessage,serialVersionUID,stackTrace,suppressedExceptions
hcls PrintStreamOrWriter,SentinelHolder,WrappedPrintStream,WrappedPrintWriter

CLSS public abstract interface java.lang.annotation.Annotation
meth public abstract boolean equals(java.lang.Object)
meth public abstract int hashCode()
meth public abstract java.lang.Class<? extends java.lang.annotation.Annotation> annotationType()
meth public abstract java.lang.String toString()

CLSS public abstract interface !annotation java.lang.annotation.Documented
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation

CLSS public abstract interface !annotation java.lang.annotation.Retention
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation
meth public abstract java.lang.annotation.RetentionPolicy value()

CLSS public abstract interface !annotation java.lang.annotation.Target
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation
meth public abstract java.lang.annotation.ElementType[] value()

CLSS public abstract interface java.lang.constant.Constable
meth public abstract java.util.Optional<? extends java.lang.constant.ConstantDesc> describeConstable()

CLSS public final org.assimilab.analog.Catalogue
intf org.assimilab.filter.EnsembleSource
meth public java.lang.String toString()
meth public org.assimilab.filter.EnsembleSource nearest()
meth public org.assimilab.filter.EnsembleSource$Sampler sampler(java.util.random.RandomGenerator)
meth public static org.assimilab.analog.Catalogue of(double[][])
supr java.lang.Object
hfds states
hcls Nearest

CLSS public final org.assimilab.analog.ConstructedAnalogs
intf org.assimilab.filter.EnsembleSource
meth public java.lang.String methodName()
meth public java.lang.String toString()
meth public org.assimilab.analog.ConstructedAnalogs noise(double)
meth public org.assimilab.filter.EnsembleSource$Sampler sampler(java.util.random.RandomGenerator)
meth public static org.assimilab.analog.ConstructedAnalogs overlapping(org.assimilab.nn.Autoencoder)
meth public static org.assimilab.analog.ConstructedAnalogs patched(org.assimilab.nn.Autoencoder)
meth public static org.assimilab.analog.ConstructedAnalogs whole(org.assimilab.nn.Autoencoder)
supr java.lang.Object
hfds USUAL_NOISE,autoencoder,layout,noise
hcls Builder,Layout

CLSS public final org.assimilab.analog.Patches
cons public init(int,int,int)
meth public double[] join(double[][])
meth public double[][] cut(double[])
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int count()
meth public int patchSize()
meth public int ringSize()
meth public int shift()
meth public org.assimilab.analog.Patches shift(int)
meth public static org.assimilab.analog.Patches of(int,int)
supr java.lang.Record
hfds patchSize,ringSize,shift

CLSS public final org.assimilab.analog.PrincipalComponents
meth public static org.assimilab.nn.Autoencoder fit(double[][],int,int)
supr java.lang.Object
hfds LARGEST_PATCH

CLSS abstract interface org.assimilab.analog.package-info

CLSS public final org.assimilab.experiment.BayesianSearch
meth public java.lang.String toString()
meth public org.assimilab.experiment.BayesianSearch firstPoints(int)
meth public org.assimilab.experiment.BayesianSearch linear(java.lang.String,double,double)
meth public org.assimilab.experiment.BayesianSearch logarithmic(java.lang.String,double,double)
meth public org.assimilab.experiment.BayesianSearch rounds(int,int)
meth public org.assimilab.experiment.SearchResult minimise(java.util.function.ToDoubleFunction<double[]>,long)
meth public org.assimilab.experiment.SearchResult minimiseInRounds(java.util.function.Function<double[][],double[]>,long)
meth public static org.assimilab.experiment.BayesianSearch box()
supr java.lang.Object
hfds MOST_EVALUATIONS,firstPoints,pointsPerRound,ranges,rounds
hcls Range

CLSS public final org.assimilab.experiment.Calibration
cons public init(org.assimilab.model.Trajectory,java.util.function.IntPredicate)
intf org.assimilab.experiment.Watcher
meth public double errorOverSpread()
meth public double[] standardisedErrors()
meth public java.lang.String toString()
meth public org.assimilab.score.RankHistogram ranks()
meth public void analysis(int,org.assimilab.model.Ensemble)
supr java.lang.Object
hfds chosen,ranks,standardised,truth

CLSS public final org.assimilab.experiment.Claim
meth public java.lang.String id()
meth public java.lang.String toString()
meth public org.assimilab.experiment.Claim above(double,java.lang.String)
meth public org.assimilab.experiment.Claim below(double,java.lang.String)
meth public org.assimilab.experiment.Claim between(double,double,java.lang.String)
meth public org.assimilab.experiment.Claim differsBetween(double,double,java.lang.String)
meth public org.assimilab.experiment.Claim measured(double)
meth public org.assimilab.experiment.Claim measured(org.assimilab.math.Summary)
meth public org.assimilab.experiment.Claim paperScaleOnly()
meth public org.assimilab.experiment.Claim published(double)
meth public org.assimilab.experiment.Claim within(double,java.lang.String)
meth public org.assimilab.experiment.Verdict verdict(org.assimilab.experiment.Scale)
meth public static org.assimilab.experiment.Claim of(java.lang.String,java.lang.String,java.lang.String)
supr java.lang.Object
hfds id,measured,ownRange,paperScaleOnly,published,source,statement,test
hcls Test

CLSS public final org.assimilab.experiment.Claims
cons public init()
cons public init(org.assimilab.experiment.Scale)
intf org.assimilab.experiment.Tabular
meth public java.lang.String csv()
meth public java.lang.String toString()
meth public org.assimilab.experiment.Claims add(org.assimilab.experiment.Claim)
meth public org.assimilab.experiment.Verdict verdict(java.lang.String)
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds HEADER,claims,scale

CLSS public abstract interface org.assimilab.experiment.Cluster
innr public final static UnavailableException
meth public abstract java.util.Optional<java.util.function.Function<org.assimilab.experiment.Trial,org.assimilab.experiment.Row>> connect(java.lang.String,java.util.Set<java.nio.file.Path>)

CLSS public final static org.assimilab.experiment.Cluster$UnavailableException
 outer org.assimilab.experiment.Cluster
cons public init(java.lang.String,java.lang.Throwable)
supr java.lang.IllegalStateException
hfds serialVersionUID

CLSS public final org.assimilab.experiment.Contender<%0 extends java.lang.Object>
intf org.assimilab.experiment.Tabular
meth public double coreSeconds()
meth public double[] values(java.lang.String)
meth public double[][] series(java.lang.String)
meth public int diverged()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.experiment.Row> rows()
meth public java.util.List<{org.assimilab.experiment.Contender%0}> candidates()
meth public org.assimilab.math.Summary mean(java.lang.String)
meth public org.assimilab.math.Summary minus(org.assimilab.experiment.Contender<?>,java.lang.String)
meth public tech.tablesaw.api.Table table()
meth public {org.assimilab.experiment.Contender%0} best()
supr java.lang.Object
hfds best,candidates,name,rows,score,seeds,tuned

CLSS public final org.assimilab.experiment.Contest
innr public abstract interface static Attempt
intf org.assimilab.experiment.Tabular
meth public <%0 extends java.lang.Object> org.assimilab.experiment.Contender<{%%0}> enter(java.lang.String,java.util.List<{%%0}>,org.assimilab.experiment.Contest$Attempt<{%%0}>)
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.experiment.Contender<?>> entries()
meth public org.assimilab.experiment.Contest scoreOn(long,int)
meth public org.assimilab.experiment.Contest tuneOn(long,int)
meth public static org.assimilab.experiment.Contest highest(java.lang.String)
meth public static org.assimilab.experiment.Contest lowest(java.lang.String)
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds MOST_SEEDS,entries,highestWins,score,scoring,tuning

CLSS public abstract interface static org.assimilab.experiment.Contest$Attempt<%0 extends java.lang.Object>
 outer org.assimilab.experiment.Contest
 anno 0 java.lang.FunctionalInterface()
meth public abstract org.assimilab.experiment.Row run({org.assimilab.experiment.Contest$Attempt%0},long)

CLSS public final org.assimilab.experiment.Cycle
meth public !varargs org.assimilab.experiment.Run assimilate(org.assimilab.filter.Method,org.assimilab.model.Ensemble,org.assimilab.experiment.Watcher[])
meth public org.assimilab.experiment.Cycle burnIn(int)
meth public org.assimilab.experiment.Cycle hindcasts(int)
meth public org.assimilab.experiment.Cycle scoresOnly()
meth public org.assimilab.experiment.Cycle seed(long)
meth public org.assimilab.experiment.Cycle truth(org.assimilab.model.Trajectory)
meth public static org.assimilab.experiment.Cycle of(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries)
supr java.lang.Object
hfds MOST_DETAILED_VALUES,burnIn,keepMeans,leads,model,observations,seed,truth

CLSS public final org.assimilab.experiment.ForecastSkill
cons public init(org.assimilab.model.Model,org.assimilab.model.Trajectory,int,java.util.function.IntPredicate)
intf org.assimilab.experiment.Watcher
meth public double[] errors()
meth public double[] spreads()
meth public double[] standardErrors()
meth public java.lang.String toString()
meth public org.assimilab.math.Summary error(int)
meth public void analysis(int,org.assimilab.model.Ensemble)
supr java.lang.Object
hfds forecasts,leads,model,startsAt,stepper,times,truth

CLSS public final org.assimilab.experiment.HybridIteration
meth public int number()
meth public java.lang.String toString()
meth public org.assimilab.experiment.HybridIteration next()
meth public org.assimilab.model.Trajectory analyses()
meth public org.assimilab.model.Trajectory analyses(org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble)
meth public org.assimilab.reservoir.HybridModel hybrid()
meth public static org.assimilab.experiment.HybridIteration start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.filter.Method,org.assimilab.model.Ensemble,org.assimilab.reservoir.Reservoir,org.assimilab.reservoir.ReservoirTraining,long)
supr java.lang.Object
hfds analyses,earlier,hybrid,number,problem
hcls Problem

CLSS public final org.assimilab.experiment.Innovations
intf org.assimilab.experiment.Tabular
meth public boolean hasSpread()
meth public double errorOverSpread()
meth public double logScore()
meth public double mean()
meth public double rms()
meth public double[] observed()
meth public double[] predicted()
meth public double[] spreads()
meth public double[] standardised()
meth public double[] times()
meth public double[] values()
meth public int count()
meth public int[] cycles()
meth public java.lang.String toString()
meth public org.assimilab.experiment.Innovations variable(int)
meth public org.assimilab.experiment.Innovations where(java.util.function.IntPredicate)
meth public tech.tablesaw.api.Table rows()
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds entries,name
hcls Entry

CLSS public final org.assimilab.experiment.ParameterHistory
intf org.assimilab.experiment.Tabular
meth public boolean hasSpread()
meth public double last(java.lang.String)
meth public double[] deviations(java.lang.String)
meth public double[] means(java.lang.String)
meth public double[] times()
meth public java.lang.String toString()
meth public java.util.List<java.lang.String> names()
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds deviations,means,parameters

CLSS public final org.assimilab.experiment.Recording
intf org.assimilab.experiment.Tabular
meth public <%0 extends org.assimilab.experiment.Trial> org.assimilab.experiment.Results<{%%0}> results(java.lang.String,java.lang.Class<{%%0}>)
meth public boolean repeats(java.lang.String,int)
meth public java.lang.String toString()
meth public java.util.List<java.lang.String> labels()
meth public static org.assimilab.experiment.Recording read(java.nio.file.Path)
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds sweeps

CLSS public final org.assimilab.experiment.Results<%0 extends org.assimilab.experiment.Trial>
intf org.assimilab.experiment.Tabular
meth public <%0 extends java.lang.Object> java.util.Map<{%%0},org.assimilab.experiment.Results<{org.assimilab.experiment.Results%0}>> groupBy(java.util.function.Function<? super {org.assimilab.experiment.Results%0},{%%0}>)
meth public double[] values(java.lang.String)
meth public double[] values(java.lang.String,double)
meth public double[][] series(java.lang.String)
meth public int diverged()
meth public int size()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.experiment.Row> rows()
meth public java.util.List<{org.assimilab.experiment.Results%0}> trials()
meth public org.assimilab.experiment.Results<{org.assimilab.experiment.Results%0}> where(java.util.function.Predicate<? super {org.assimilab.experiment.Results%0}>)
meth public org.assimilab.experiment.Results<{org.assimilab.experiment.Results%0}> withoutDiverged()
meth public org.assimilab.math.Summary mean(java.lang.String)
meth public org.assimilab.math.Summary median(java.lang.String)
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds rows,title,trials

CLSS public final org.assimilab.experiment.Row
intf java.io.Serializable
meth public boolean diverged()
meth public boolean equals(java.lang.Object)
meth public boolean has(java.lang.String)
meth public double value(java.lang.String)
meth public double[] series(java.lang.String)
meth public int hashCode()
meth public java.lang.String toString()
meth public org.assimilab.experiment.Row with(java.lang.String,double)
meth public org.assimilab.experiment.Row with(java.lang.String,double[])
meth public static org.assimilab.experiment.Row empty()
meth public static org.assimilab.experiment.Row of(java.lang.String,double)
supr java.lang.Object
hfds coreSeconds,divergence,serialVersionUID,series,values

CLSS public final org.assimilab.experiment.Run
intf org.assimilab.experiment.Tabular
meth public boolean diverged()
meth public boolean hasSmoothed()
meth public boolean hasSpread()
meth public boolean hasTruth()
meth public double divergenceTime()
meth public double forecastRmse()
meth public double logLikelihood()
meth public double rmse()
meth public double spread()
meth public double[] errors()
meth public double[] forecastErrors()
meth public double[] forecastSpreads()
meth public double[] spreads()
meth public double[] times()
meth public double[][] covariance(int)
meth public double[][] forecastCovariance(int)
meth public int burnIn()
meth public java.lang.String name()
meth public java.lang.String status()
meth public java.lang.String toString()
meth public java.util.Map<java.lang.String,java.lang.String> settings()
meth public java.util.Map<java.lang.String,org.assimilab.model.Trajectory> states()
meth public org.assimilab.experiment.Innovations hindcast(int)
meth public org.assimilab.experiment.Innovations innovations()
meth public org.assimilab.experiment.ParameterHistory parameters()
meth public org.assimilab.experiment.Run smoothed()
meth public org.assimilab.model.Ensemble lastEnsemble()
meth public org.assimilab.model.Trajectory analyses()
meth public org.assimilab.model.Trajectory deviations()
meth public org.assimilab.model.Trajectory forecastDeviations()
meth public org.assimilab.model.Trajectory forecasts()
meth public org.assimilab.score.RankHistogram ranks()
meth public static tech.tablesaw.api.Table table(java.util.List<org.assimilab.experiment.Run>)
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds OVERCONFIDENT,analyses,burnIn,ending,evidence,forecasts,method,settings,smoothed,times
hcls Ending

CLSS public final !enum org.assimilab.experiment.Scale
fld public final static org.assimilab.experiment.Scale CLASSROOM
fld public final static org.assimilab.experiment.Scale PAPER
meth public <%0 extends java.lang.Object> {%%0} pick({%%0},{%%0})
meth public int pick(int,int)
meth public java.lang.String toString()
meth public static long seed(long)
meth public static org.assimilab.experiment.Scale current()
meth public static org.assimilab.experiment.Scale valueOf(java.lang.String)
meth public static org.assimilab.experiment.Scale[] values()
supr java.lang.Enum<org.assimilab.experiment.Scale>
hfds SEED_STRIDE

CLSS public final org.assimilab.experiment.SearchResult
intf org.assimilab.experiment.Tabular
meth public double best(java.lang.String)
meth public double value()
meth public double[] best()
meth public double[] bestSoFar()
meth public double[] values()
meth public double[][] points()
meth public int failures()
meth public java.lang.String toString()
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds STATUS,VALUE,best,names,points,values

CLSS public final org.assimilab.experiment.Sweep<%0 extends org.assimilab.experiment.Trial>
meth public org.assimilab.experiment.Results<{org.assimilab.experiment.Sweep%0}> run()
meth public org.assimilab.experiment.Sweep<{org.assimilab.experiment.Sweep%0}> locally()
meth public org.assimilab.experiment.Sweep<{org.assimilab.experiment.Sweep%0}> storeIn(java.nio.file.Path)
meth public org.assimilab.experiment.Sweep<{org.assimilab.experiment.Sweep%0}> threads(int)
meth public static <%0 extends org.assimilab.experiment.Trial> org.assimilab.experiment.Sweep<{%%0}> of(java.lang.String,java.util.List<{%%0}>)
supr java.lang.Object
hfds MOST_FAILURES_NAMED,folder,label,master,threads,trials

CLSS public abstract interface org.assimilab.experiment.Tabular
meth public abstract tech.tablesaw.api.Table table()

CLSS public abstract interface org.assimilab.experiment.Trial
intf java.io.Serializable
meth public abstract org.assimilab.experiment.Row run()

CLSS public final org.assimilab.experiment.Twin
meth public !varargs org.assimilab.experiment.Run assimilate(org.assimilab.filter.Method,org.assimilab.experiment.Watcher[])
meth public !varargs org.assimilab.experiment.Twin truthFrom(double[])
meth public !varargs tech.tablesaw.api.Table compare(org.assimilab.filter.Method[])
meth public double[] start()
meth public java.lang.String toString()
meth public org.assimilab.experiment.Twin burnIn(int)
meth public org.assimilab.experiment.Twin cycles(int)
meth public org.assimilab.experiment.Twin forecastWith(org.assimilab.model.Model)
meth public org.assimilab.experiment.Twin hindcasts(int)
meth public org.assimilab.experiment.Twin initialSpread(double)
meth public org.assimilab.experiment.Twin initialSpread(org.assimilab.model.Covariance)
meth public org.assimilab.experiment.Twin observe(org.assimilab.observe.Observations)
meth public org.assimilab.experiment.Twin scoresOnly()
meth public org.assimilab.experiment.Twin seed(long)
meth public org.assimilab.experiment.Twin spinUp(int)
meth public org.assimilab.experiment.Twin startFrom(org.assimilab.model.Ensemble)
meth public org.assimilab.experiment.Twin truthAround(double[],double)
meth public org.assimilab.model.Trajectory truth()
meth public org.assimilab.observe.ObservationSeries observations()
meth public static org.assimilab.experiment.Twin of(org.assimilab.model.Model)
supr java.lang.Object
hfds nature,settings
hcls Assimilation

CLSS public final !enum org.assimilab.experiment.Verdict
fld public final static org.assimilab.experiment.Verdict DIFFERS
fld public final static org.assimilab.experiment.Verdict FAILS
fld public final static org.assimilab.experiment.Verdict HOLDS
fld public final static org.assimilab.experiment.Verdict PAPER_SCALE
meth public java.lang.String toString()
meth public static org.assimilab.experiment.Verdict valueOf(java.lang.String)
meth public static org.assimilab.experiment.Verdict[] values()
supr java.lang.Enum<org.assimilab.experiment.Verdict>

CLSS public abstract interface org.assimilab.experiment.Watcher
 anno 0 java.lang.FunctionalInterface()
meth public abstract void analysis(int,org.assimilab.model.Ensemble)
meth public void forecast(int,org.assimilab.model.Ensemble)
meth public void smoothed(int,org.assimilab.model.Ensemble)

CLSS abstract interface org.assimilab.experiment.package-info

CLSS public final org.assimilab.filter.AdaptiveInflation
cons public init(org.assimilab.filter.Filter,double,java.util.function.DoubleConsumer)
intf org.assimilab.filter.Filter
meth public double uncertainty()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int members()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.util.function.DoubleConsumer listener()
meth public org.assimilab.filter.AdaptiveInflation onFactor(java.util.function.DoubleConsumer)
meth public org.assimilab.filter.AdaptiveInflation uncertainty(double)
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Filter filter()
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Record
hfds filter,listener,uncertainty

CLSS public abstract interface org.assimilab.filter.Analysis
 anno 0 java.lang.FunctionalInterface()
meth public abstract void apply(org.assimilab.model.Ensemble,org.assimilab.observe.Observation)

CLSS public final org.assimilab.filter.Climatology
cons public init(int)
intf org.assimilab.filter.Method
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public int steps()
meth public java.lang.String name()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public static org.assimilab.filter.Climatology mean()
supr java.lang.Record
hfds steps

CLSS public final org.assimilab.filter.Denkf
cons public init(int,double,org.assimilab.filter.Localisation)
intf org.assimilab.filter.Filter
meth public double inflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Denkf inflation(double)
meth public org.assimilab.filter.Denkf localisation(org.assimilab.filter.Localisation)
meth public org.assimilab.filter.Localisation localisation()
meth public static org.assimilab.filter.Denkf members(int)
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Record
hfds inflation,localisation,members

CLSS public final org.assimilab.filter.DirectInsertion
cons public init()
intf org.assimilab.filter.Filter
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Record
hcls IntoInput

CLSS public final org.assimilab.filter.Enkf
cons public init(int,double,double,double,org.assimilab.filter.Localisation,boolean)
intf org.assimilab.filter.Filter
meth public boolean centred()
meth public double gainInflation()
meth public double inflation()
meth public double priorInflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Enkf centred(boolean)
meth public org.assimilab.filter.Enkf gainInflation(double)
meth public org.assimilab.filter.Enkf inflation(double)
meth public org.assimilab.filter.Enkf localisation(org.assimilab.filter.Localisation)
meth public org.assimilab.filter.Enkf priorInflation(double)
meth public org.assimilab.filter.Localisation localisation()
meth public static org.assimilab.filter.Enkf members(int)
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Record
hfds centred,gainInflation,inflation,localisation,members,priorInflation

CLSS public final org.assimilab.filter.EnkfN
cons public init(int,double)
intf org.assimilab.filter.Filter
meth public double confidence()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.EnkfN confidence(double)
meth public static org.assimilab.filter.EnkfN members(int)
supr java.lang.Record
hfds confidence,members

CLSS public final org.assimilab.filter.Enks
cons public init(int,int,double,boolean)
intf org.assimilab.filter.Method
meth public boolean rotation()
meth public double inflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int lag()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Enks inflation(double)
meth public org.assimilab.filter.Enks lag(int)
meth public org.assimilab.filter.Enks rotated()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public static org.assimilab.filter.Enks members(int)
supr java.lang.Record
hfds inflation,lag,members,rotation

CLSS public final org.assimilab.filter.Enoi
cons public init(org.assimilab.filter.EnsembleSource,int,double,org.assimilab.filter.Localisation)
intf org.assimilab.filter.Filter
meth public double spread()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public int samples()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Enoi localisation(org.assimilab.filter.Localisation)
meth public org.assimilab.filter.Enoi samples(int)
meth public org.assimilab.filter.Enoi spread(double)
meth public org.assimilab.filter.EnsembleSource source()
meth public org.assimilab.filter.HybridEnoi hybrid(int)
meth public org.assimilab.filter.Localisation localisation()
meth public static org.assimilab.filter.Enoi of(org.assimilab.filter.EnsembleSource)
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Record
hfds localisation,samples,source,spread

CLSS public abstract interface org.assimilab.filter.EnsembleSource
 anno 0 java.lang.FunctionalInterface()
innr public abstract interface static Sampler
meth public abstract org.assimilab.filter.EnsembleSource$Sampler sampler(java.util.random.RandomGenerator)
meth public java.lang.String methodName()
meth public org.assimilab.model.Ensemble draw(double[],int,long)

CLSS public abstract interface static org.assimilab.filter.EnsembleSource$Sampler
 outer org.assimilab.filter.EnsembleSource
 anno 0 java.lang.FunctionalInterface()
meth public abstract void draw(double[],double[][])

CLSS public final org.assimilab.filter.Esrf
cons public init(int,double,org.assimilab.filter.Localisation)
intf org.assimilab.filter.Filter
meth public double inflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Esrf inflation(double)
meth public org.assimilab.filter.Esrf localisation(org.assimilab.filter.Localisation)
meth public org.assimilab.filter.Localisation localisation()
meth public static org.assimilab.filter.Esrf members(int)
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Record
hfds inflation,localisation,members

CLSS public abstract interface org.assimilab.filter.Estimator
meth public abstract org.assimilab.model.Ensemble analyse(int)
meth public abstract org.assimilab.model.Ensemble forecast(int)
meth public boolean hasSeenLater(int)
meth public java.lang.String remark()

CLSS public final org.assimilab.filter.Etkf
cons public init(int,double,double)
intf org.assimilab.filter.Filter
meth public double inflation()
meth public double priorInflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Etkf inflation(double)
meth public org.assimilab.filter.Etkf priorInflation(double)
meth public static org.assimilab.filter.Etkf members(int)
supr java.lang.Record
hfds inflation,members,priorInflation

CLSS public abstract interface org.assimilab.filter.Filter
intf org.assimilab.filter.Method
meth public !varargs static org.assimilab.filter.Method inTurn(org.assimilab.filter.Filter[])
meth public abstract org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.AdaptiveInflation adaptiveInflation()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.filter.Filter rotated()
meth public org.assimilab.model.Ensemble analyse(org.assimilab.model.Ensemble,org.assimilab.observe.Observation,long)
meth public static org.assimilab.filter.Filter freeRun(int)
meth public static org.assimilab.filter.Filter of(java.lang.String,int,java.util.function.Function<java.util.random.RandomGenerator,org.assimilab.filter.Analysis>)
meth public static org.assimilab.filter.Filter of(java.lang.String,int,org.assimilab.filter.Analysis)
meth public void checkModel(org.assimilab.model.Model)

CLSS public final org.assimilab.filter.HybridEnoi
cons public init(org.assimilab.filter.Enoi,int,double,double)
intf org.assimilab.filter.Filter
meth public double inflation()
meth public double weight()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Enoi enoi()
meth public org.assimilab.filter.HybridEnoi inflation(double)
meth public org.assimilab.filter.HybridEnoi weight(double)
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Record
hfds enoi,inflation,members,weight
hcls Update

CLSS public final org.assimilab.filter.Ienks
cons public init(int,int,int,double,double,double,boolean)
intf org.assimilab.filter.Method
meth public boolean rotation()
meth public double finiteSize()
meth public double inflation()
meth public double tolerance()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int iterations()
meth public int lag()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.filter.Ienks finiteSize(double)
meth public org.assimilab.filter.Ienks inflation(double)
meth public org.assimilab.filter.Ienks iterations(int)
meth public org.assimilab.filter.Ienks lag(int)
meth public org.assimilab.filter.Ienks rotated()
meth public org.assimilab.filter.Ienks tolerance(double)
meth public static org.assimilab.filter.Ienks members(int)
supr java.lang.Record
hfds finiteSize,inflation,iterations,lag,members,rotation,tolerance

CLSS public final org.assimilab.filter.Letkf
cons public init(int,double,double,org.assimilab.filter.Localisation,int,int)
intf org.assimilab.filter.Filter
meth public double inflation()
meth public double priorInflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int domainPoints()
meth public int domainValues()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Letkf domains(int)
meth public org.assimilab.filter.Letkf domains(int,int)
meth public org.assimilab.filter.Letkf inflation(double)
meth public org.assimilab.filter.Letkf localisation(org.assimilab.filter.Localisation)
meth public org.assimilab.filter.Letkf priorInflation(double)
meth public org.assimilab.filter.Letkf radius(double)
meth public org.assimilab.filter.Localisation localisation()
meth public static org.assimilab.filter.Letkf members(int)
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Record
hfds HALF_WIDTH_PER_RADIUS,domainPoints,domainValues,inflation,localisation,members,priorInflation

CLSS public final org.assimilab.filter.Localisation
meth public !varargs org.assimilab.filter.Localisation onPoints(double[][])
meth public boolean equals(java.lang.Object)
meth public double reach()
meth public double weight(double)
meth public double weight(double,double,int)
meth public int hashCode()
meth public java.lang.String toString()
meth public org.assimilab.filter.Localisation onLine()
meth public static org.assimilab.filter.Localisation gaspariCohn(double)
meth public static org.assimilab.filter.Localisation gaussian(double)
meth public static org.assimilab.filter.Localisation gaussian(double,double)
meth public static org.assimilab.filter.Localisation none()
meth public static org.assimilab.filter.Localisation step(double)
supr java.lang.Object
hfds GAUSSIAN_REACH,NONE,axes,length,periodic,reach,taper
hcls Taper

CLSS public abstract interface org.assimilab.filter.Method
meth public abstract int members()
meth public abstract java.lang.String name()
meth public abstract org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.filter.Method named(java.lang.String)

CLSS public final org.assimilab.filter.NetworkFilter
intf org.assimilab.filter.Filter
meth public int members()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.NetworkFilter anomaliesFrom(org.assimilab.filter.Filter)
meth public static double[] inputs(org.assimilab.model.Ensemble,org.assimilab.observe.Observation)
meth public static org.assimilab.filter.NetworkFilter of(org.assimilab.nn.Network)
meth public void checkModel(org.assimilab.model.Model)
supr java.lang.Object
hfds CHANNELS,anomalies,network
hcls Reader

CLSS public final org.assimilab.filter.ParticleFilter
cons public init(int,double,double)
intf org.assimilab.filter.Method
meth public double jitter()
meth public double resampleBelow()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.filter.ParticleFilter jitter(double)
meth public org.assimilab.filter.ParticleFilter resampleBelow(double)
meth public org.assimilab.model.Ensemble analyse(org.assimilab.model.Ensemble,org.assimilab.observe.Observation)
meth public org.assimilab.model.Ensemble resample(org.assimilab.model.Ensemble,long)
meth public static org.assimilab.filter.ParticleFilter members(int)
supr java.lang.Record
hfds jitter,members,resampleBelow

CLSS public abstract interface org.assimilab.filter.SmoothingEstimator
intf org.assimilab.filter.Estimator
meth public abstract int lag()
meth public abstract org.assimilab.model.Ensemble smoothed(int)

CLSS abstract interface org.assimilab.filter.package-info

CLSS public final org.assimilab.io.AutoencoderFiles
meth public static org.assimilab.nn.Autoencoder read(java.nio.file.Path)
meth public static void write(org.assimilab.nn.Autoencoder,java.nio.file.Path)
supr java.lang.Object
hfds KIND,NOISE,VERSION

CLSS public final org.assimilab.io.DataFile
meth public !varargs org.assimilab.io.DataFile columns(java.lang.String[])
meth public !varargs org.assimilab.io.DataFile genuine(double[])
meth public !varargs org.assimilab.io.DataFile missing(double[])
meth public !varargs org.assimilab.io.DataFile missing(java.lang.String[])
meth public !varargs org.assimilab.io.DataFile skipLines(int[])
meth public !varargs org.assimilab.io.DataFile time(java.lang.String[])
meth public java.lang.String toString()
meth public java.util.Map<java.lang.String,java.lang.String> attributes()
meth public org.assimilab.io.DataFile at(java.lang.String,int)
meth public org.assimilab.io.DataFile dateFormat(java.lang.String)
meth public org.assimilab.io.DataFile dayFirst()
meth public org.assimilab.io.DataFile decimal(char)
meth public org.assimilab.io.DataFile encoding(java.lang.String)
meth public org.assimilab.io.DataFile headerLine(int)
meth public org.assimilab.io.DataFile longLayout(java.lang.String,java.lang.String)
meth public org.assimilab.io.DataFile monthFirst()
meth public org.assimilab.io.DataFile monthsAcross()
meth public org.assimilab.io.DataFile noHeader()
meth public org.assimilab.io.DataFile noTime()
meth public org.assimilab.io.DataFile numericTimes()
meth public org.assimilab.io.DataFile repeats(org.assimilab.io.Repeats)
meth public org.assimilab.io.DataFile separator(char)
meth public org.assimilab.io.DataFile timeUnits(java.lang.String)
meth public org.assimilab.io.DataFile yearsFrom(int)
meth public org.assimilab.io.TimeSeries read()
meth public static org.assimilab.io.DataFile of(java.lang.String)
meth public static org.assimilab.io.DataFile of(java.nio.file.Path)
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds file,options

CLSS public final org.assimilab.io.DataFolder
meth public static java.nio.file.Path file(java.lang.String)
supr java.lang.Object

CLSS public final org.assimilab.io.NetworkFiles
meth public static org.assimilab.nn.Network read(java.nio.file.Path)
meth public static org.assimilab.nn.Network read(java.nio.file.Path,org.assimilab.nn.Architecture)
meth public static void write(org.assimilab.nn.Network,java.nio.file.Path)
supr java.lang.Object
hfds ARCHITECTURE,KIND,VERSION

CLSS public final !enum org.assimilab.io.Repeats
fld public final static org.assimilab.io.Repeats FIRST
fld public final static org.assimilab.io.Repeats LAST
fld public final static org.assimilab.io.Repeats MEAN
meth public static org.assimilab.io.Repeats valueOf(java.lang.String)
meth public static org.assimilab.io.Repeats[] values()
supr java.lang.Enum<org.assimilab.io.Repeats>

CLSS public final org.assimilab.io.ReservoirFiles
meth public static org.assimilab.reservoir.HybridModel readHybrid(java.nio.file.Path,org.assimilab.model.Model)
meth public static org.assimilab.reservoir.LocalReservoirs readLocal(java.nio.file.Path)
meth public static org.assimilab.reservoir.ReservoirModel read(java.nio.file.Path)
meth public static void write(org.assimilab.reservoir.HybridModel,java.nio.file.Path)
meth public static void write(org.assimilab.reservoir.LocalReservoirs,java.nio.file.Path)
meth public static void write(org.assimilab.reservoir.ReservoirModel,java.nio.file.Path)
supr java.lang.Object
hfds HYBRID,LOCAL,PROBE_TOLERANCE,RESERVOIR,VERSION

CLSS public final org.assimilab.io.ResultFile
meth public java.lang.String toString()
meth public org.assimilab.io.ResultFile at(org.assimilab.io.TimeSeries)
meth public org.assimilab.io.ResultFile setting(java.lang.String,java.lang.Object)
meth public static org.assimilab.io.ResultFile of(org.assimilab.experiment.Run)
meth public static org.assimilab.io.ResultFile of(org.assimilab.experiment.Tabular)
meth public static org.assimilab.io.ResultFile of(org.assimilab.io.TimeSeries)
meth public static org.assimilab.io.ResultFile of(org.assimilab.model.Trajectory)
meth public static org.assimilab.io.ResultFile of(tech.tablesaw.api.Table)
meth public void save(java.lang.String)
meth public void save(java.nio.file.Path)
supr java.lang.Object
hfds USUAL,fullRows,results

CLSS public final org.assimilab.io.Safetensors
meth public !varargs double[] doubles(java.lang.String,int[])
meth public !varargs float[] floats(java.lang.String,int[])
meth public !varargs int[] ints(java.lang.String,int[])
meth public !varargs org.assimilab.io.Safetensors put(java.lang.String,double[],int[])
meth public !varargs org.assimilab.io.Safetensors put(java.lang.String,float[],int[])
meth public !varargs org.assimilab.io.Safetensors put(java.lang.String,int[],int[])
meth public double[][] matrix(java.lang.String)
meth public int[] shape(java.lang.String)
meth public java.lang.String text(java.lang.String)
meth public java.lang.String toString()
meth public java.util.List<java.lang.String> names()
meth public java.util.Map<java.lang.String,java.lang.String> metadata()
meth public org.assimilab.io.Safetensors put(java.lang.String,double[][])
meth public org.assimilab.io.Safetensors put(java.lang.String,java.lang.String)
meth public static org.assimilab.io.Safetensors of(java.lang.String,int)
meth public static org.assimilab.io.Safetensors read(java.nio.file.Path)
meth public static org.assimilab.io.Safetensors read(java.nio.file.Path,java.lang.String,int)
meth public void write(java.nio.file.Path)
supr java.lang.Object
hfds CHECKSUM,KIND,VERSION,metadata,source,tensors

CLSS public final org.assimilab.io.TimeSeries
innr public final static Gap
meth public !varargs org.assimilab.io.TimeSeries select(java.lang.String[])
meth public !varargs org.assimilab.observe.ObservationSeries observations(org.assimilab.model.Model,double[])
meth public !varargs org.assimilab.observe.ObservationSeries observations(org.assimilab.model.Model,org.assimilab.observe.ObservationOperator,double[])
meth public boolean hasDates()
meth public double[] times()
meth public double[] values(java.lang.String)
meth public double[] years()
meth public double[][] values()
meth public int length()
meth public java.lang.String label(int)
meth public java.lang.String report()
meth public java.lang.String timeName()
meth public java.lang.String toString()
meth public java.lang.String unit(java.lang.String)
meth public java.util.List<java.lang.String> names()
meth public java.util.List<org.assimilab.io.TimeSeries$Gap> gaps()
meth public java.util.Map<java.lang.String,java.lang.String> attributes()
meth public org.assimilab.io.TimeSeries before(double)
meth public org.assimilab.io.TimeSeries before(java.lang.String)
meth public org.assimilab.io.TimeSeries every(double)
meth public org.assimilab.io.TimeSeries from(double)
meth public org.assimilab.io.TimeSeries from(java.lang.String)
meth public org.assimilab.io.TimeSeries slice(int,int)
meth public org.assimilab.io.TimeSeries timeIn(double)
meth public org.assimilab.io.TimeSeries timeIn(java.time.temporal.ChronoUnit)
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds axis,origin,stored,variables
hcls Origin,Variable

CLSS public final static org.assimilab.io.TimeSeries$Gap
 outer org.assimilab.io.TimeSeries
cons public init(int,int,long)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int rowAfter()
meth public int rowBefore()
meth public long steps()
supr java.lang.Record
hfds rowAfter,rowBefore,steps

CLSS public final org.assimilab.io.TrainingCheckpoints
meth public static org.assimilab.nn.AutoencoderTraining fit(java.nio.file.Path,org.assimilab.nn.AutoencoderTrainer,org.assimilab.nn.Autoencoder,double[][],double[][],java.util.function.Consumer<org.assimilab.nn.AutoencoderTraining>)
meth public static org.assimilab.nn.AutoencoderTraining read(java.nio.file.Path)
meth public static void write(org.assimilab.nn.AutoencoderTraining,java.nio.file.Path)
supr java.lang.Object
hfds KIND,VERSION

CLSS abstract interface org.assimilab.io.package-info

CLSS public abstract interface org.assimilab.kalman.GaussianEstimator
intf org.assimilab.filter.Estimator
meth public abstract double logLikelihood()
meth public abstract double[][] covariance()
meth public abstract void advance(double[],double[][],int)

CLSS public final org.assimilab.kalman.KalmanFilter
cons public init(org.assimilab.model.Covariance,boolean,double,boolean)
intf org.assimilab.filter.Method
meth public boolean linearises()
meth public boolean smooths()
meth public double inflationRate()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.kalman.KalmanFilter inflationRate(double)
meth public org.assimilab.kalman.KalmanFilter smoother()
meth public org.assimilab.model.Covariance initial()
meth public static org.assimilab.kalman.KalmanFilter extended(org.assimilab.model.Covariance)
meth public static org.assimilab.kalman.KalmanFilter of(org.assimilab.model.Covariance)
supr java.lang.Record
hfds ROUNDING,inflationRate,initial,linearises,smooths

CLSS public final org.assimilab.kalman.OptimalInterpolation
intf org.assimilab.filter.Method
meth public int members()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public static org.assimilab.kalman.OptimalInterpolation cycled(org.assimilab.model.Covariance)
meth public static org.assimilab.kalman.OptimalInterpolation of(double[],org.assimilab.model.Covariance)
meth public static org.assimilab.kalman.OptimalInterpolation of(org.assimilab.model.Trajectory)
supr java.lang.Object
hfds background,covariance
hcls Interpolator

CLSS abstract interface org.assimilab.kalman.package-info

CLSS public final org.assimilab.math.Median
cons public init(double,double,double,double,int)
meth public !varargs static org.assimilab.math.Median of(double[])
meth public double confidence()
meth public double high()
meth public double low()
meth public double standardError()
meth public double value()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int count()
meth public java.lang.String toString()
meth public static double moodTest(double[],double[])
supr java.lang.Record
hfds TAIL,confidence,count,high,low,value

CLSS public final org.assimilab.math.Seeds
meth public static double[] gaussian(java.util.random.RandomGenerator,int)
meth public static java.util.random.RandomGenerator stream(long,java.lang.String)
meth public static long derive(long,java.lang.String,long)
supr java.lang.Object

CLSS public final org.assimilab.math.Summary
cons public init(double,double,int)
meth public !varargs static org.assimilab.math.Summary of(double[])
meth public !varargs static org.assimilab.math.Summary ofMedian(double[])
meth public double standardError()
meth public double value()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int trials()
meth public java.lang.String toString()
meth public static org.assimilab.math.Summary ofDifferences(double[],double[])
supr java.lang.Record
hfds standardError,trials,value

CLSS abstract interface org.assimilab.math.package-info

CLSS public final org.assimilab.model.AugmentedModel
intf org.assimilab.model.Model
meth public !varargs static org.assimilab.model.AugmentedModel of(java.util.function.Function<double[],? extends org.assimilab.model.Model>,org.assimilab.model.Parameter[])
meth public boolean hasHiddenState()
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public double[] start(double[])
meth public double[] values(double[])
meth public int outputSize()
meth public int size()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.model.Parameter> parameters()
meth public java.util.Optional<org.assimilab.model.Covariance> modelNoise()
meth public org.assimilab.model.AugmentedModel withNoise(org.assimilab.model.Covariance)
meth public org.assimilab.model.Ensemble start(org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.model.Model guessed()
meth public org.assimilab.model.Stepper stepper()
meth public org.assimilab.model.Stepper stepper(java.util.random.RandomGenerator)
meth public static org.assimilab.model.Covariance covariance(org.assimilab.model.Model,org.assimilab.model.Covariance)
meth public void output(double[],double[])
supr java.lang.Object
hfds family,guessed,parameters
hcls MemberSteppers

CLSS public final org.assimilab.model.ColumnNetwork
cons public init(org.assimilab.model.Grid,org.assimilab.nn.Network)
intf org.assimilab.model.Correction
meth public double[] parameters()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int size()
meth public org.assimilab.model.ColumnNetwork parameters(double[])
meth public org.assimilab.model.Correction$Evaluator evaluator()
meth public org.assimilab.model.Grid grid()
meth public org.assimilab.nn.Network network()
meth public static org.assimilab.nn.Examples examples(org.assimilab.model.Grid,double[][],double[][])
supr java.lang.Record
hfds POSITIONS,grid,network

CLSS public final org.assimilab.model.CorrectedModel
cons public init(org.assimilab.model.Model,org.assimilab.model.Correction,int)
intf org.assimilab.model.DifferentiableModel
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public double[] start(double[])
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int heldSteps()
meth public int memorySize()
meth public int outputSize()
meth public int size()
meth public java.util.Optional<org.assimilab.model.Covariance> modelNoise()
meth public org.assimilab.model.CorrectedModel heldFor(double)
meth public org.assimilab.model.Correction correction()
meth public org.assimilab.model.Linearisation linearisation(int)
meth public org.assimilab.model.Model physics()
meth public org.assimilab.model.Stepper stepper()
meth public static org.assimilab.model.CorrectedModel of(org.assimilab.model.Model,org.assimilab.model.Correction)
meth public void output(double[],double[])
meth public void outputAdjoint(double[],double[],double[])
meth public void outputTangent(double[],double[],double[])
supr java.lang.Record
hfds correction,heldSteps,physics
hcls Linear,Parts

CLSS public abstract interface org.assimilab.model.Correction
innr public abstract interface static Evaluator
meth public abstract double[] parameters()
meth public abstract int size()
meth public abstract org.assimilab.model.Correction parameters(double[])
meth public abstract org.assimilab.model.Correction$Evaluator evaluator()
meth public double[] at(double[])
meth public org.assimilab.model.Correction times(double)
meth public static org.assimilab.model.Correction constant(double[])

CLSS public abstract interface static org.assimilab.model.Correction$Evaluator
 outer org.assimilab.model.Correction
meth public abstract void addAdjoint(double[],double[],double[])
meth public abstract void evaluate(double[],double[],double[])
meth public abstract void tangent(double[],double[],double[])

CLSS public abstract interface org.assimilab.model.Covariance
innr public abstract interface static Root
meth public abstract int rank()
meth public abstract int size()
meth public abstract org.assimilab.model.Covariance$Root root()
meth public double[] column(int)
meth public double[] sample(java.util.random.RandomGenerator)
meth public double[][] matrix()
meth public org.assimilab.model.Covariance times(double)
meth public static org.assimilab.model.Covariance diagonal(double[])
meth public static org.assimilab.model.Covariance diagonal(int,double)
meth public static org.assimilab.model.Covariance gaussian(org.assimilab.model.Grid,double,double,double)
meth public static org.assimilab.model.Covariance of(double[][])
meth public static org.assimilab.model.Covariance of(int,java.util.function.ToDoubleBiFunction<java.lang.Integer,java.lang.Integer>)
meth public static org.assimilab.model.Covariance ofRoot(double[][])
meth public static org.assimilab.model.Covariance ofStates(org.assimilab.model.Trajectory)

CLSS public abstract interface static org.assimilab.model.Covariance$Root
 outer org.assimilab.model.Covariance
meth public abstract void multiply(double[],double[])
meth public abstract void multiplyTransposed(double[],double[])

CLSS public abstract interface org.assimilab.model.DifferentiableModel
intf org.assimilab.model.Model
meth public abstract org.assimilab.model.Linearisation linearisation(int)
meth public static org.assimilab.model.DifferentiableModel of(org.assimilab.model.Model)
meth public void outputAdjoint(double[],double[],double[])
meth public void outputTangent(double[],double[],double[])

CLSS public abstract interface org.assimilab.model.DifferentiableOde
intf org.assimilab.model.DifferentiableModel
intf org.assimilab.model.OdeModel
meth public abstract void tendencyAdjoint(double[],double[],double[])
meth public abstract void tendencyTangent(double[],double[],double[])
meth public org.assimilab.model.Linearisation linearisation(int)
meth public org.assimilab.model.Stepper stepper()

CLSS public final org.assimilab.model.DivergedException
cons public init(java.lang.String)
meth public static boolean hasDiverged(double[])
meth public static void check(double[],double)
supr java.lang.RuntimeException
hfds LIMIT,serialVersionUID

CLSS public abstract interface org.assimilab.model.DrivenModel
innr public abstract interface static Driver
intf org.assimilab.model.Model
meth public abstract org.assimilab.model.DrivenModel$Driver driver()
meth public boolean hasHiddenState()
meth public org.assimilab.model.Ensemble synchronise(java.util.List<org.assimilab.model.Trajectory>)
meth public org.assimilab.model.Ensemble synchronise(org.assimilab.model.Trajectory,int,double,long)

CLSS public abstract interface static org.assimilab.model.DrivenModel$Driver
 outer org.assimilab.model.DrivenModel
 anno 0 java.lang.FunctionalInterface()
meth public abstract void stepAll(double[][],double[][])

CLSS public final org.assimilab.model.Ensemble
meth public !varargs static org.assimilab.model.Ensemble of(double[][])
meth public !varargs void weigh(double[])
meth public boolean isWeighted()
meth public double effectiveMembers()
meth public double spread()
meth public double weight(int)
meth public double[] mean()
meth public double[] member(int)
meth public double[] variance()
meth public double[][] covariance()
meth public double[][] states()
meth public int members()
meth public int size()
meth public java.lang.String toString()
meth public org.assimilab.model.Ensemble copy()
meth public static org.assimilab.model.Ensemble around(double[],double,int,java.util.random.RandomGenerator)
meth public static org.assimilab.model.Ensemble around(double[],org.assimilab.model.Covariance,int,java.util.random.RandomGenerator)
meth public static org.assimilab.model.Ensemble wrap(double[][])
meth public void anomalies(double[],double[][])
meth public void inflate(double)
meth public void inflate(double,double[])
meth public void mean(double[])
meth public void moments(double[],double[])
meth public void shift(double[])
meth public void weighLike(org.assimilab.model.Ensemble)
supr java.lang.Object
hfds COLLAPSED,members,weights

CLSS public final org.assimilab.model.FiniteTimeExponents
meth public double[] ofOutput()
meth public double[] ofState()
meth public double[] times()
meth public java.lang.String toString()
meth public org.assimilab.math.Summary after(double)
meth public static org.assimilab.model.FiniteTimeExponents of(org.assimilab.model.Model,org.assimilab.model.Ensemble,int,int,long)
supr java.lang.Object
hfds interval,ofOutput,ofState

CLSS public final org.assimilab.model.Grid
cons public init(int,int,int)
meth public double[][] layer(double[],int)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int columns()
meth public int index(int,int,int)
meth public int layers()
meth public int rows()
meth public int size()
meth public static org.assimilab.model.Grid ring(int)
supr java.lang.Record
hfds columns,layers,rows

CLSS public final org.assimilab.model.KuramotoSivashinsky
cons public init(double,int,double,double)
intf org.assimilab.model.Model
meth public double antiDiffusion()
meth public double length()
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int points()
meth public int size()
meth public org.assimilab.model.KuramotoSivashinsky antiDiffusion(double)
meth public org.assimilab.model.KuramotoSivashinsky length(double)
meth public org.assimilab.model.KuramotoSivashinsky points(int)
meth public org.assimilab.model.KuramotoSivashinsky timeStep(double)
meth public org.assimilab.model.Stepper stepper()
meth public static org.assimilab.model.KuramotoSivashinsky standard()
supr java.lang.Record
hfds antiDiffusion,length,points,timeStep

CLSS public final org.assimilab.model.LinearAdvection
cons public init(int,double,double,int)
intf org.assimilab.model.DifferentiableModel
meth public double damping()
meth public double noiseDeviation()
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int size()
meth public int waves()
meth public java.util.Optional<org.assimilab.model.Covariance> modelNoise()
meth public org.assimilab.model.LinearAdvection damping(double)
meth public org.assimilab.model.LinearAdvection noiseDeviation(double)
meth public org.assimilab.model.LinearAdvection size(int)
meth public org.assimilab.model.LinearAdvection waves(int)
meth public org.assimilab.model.Linearisation linearisation(int)
meth public org.assimilab.model.Stepper stepper()
meth public static org.assimilab.model.LinearAdvection standard()
supr java.lang.Record
hfds INITIAL_VARIANCE_IN_STEPS,damping,noiseDeviation,size,waves

CLSS public final org.assimilab.model.LinearModel
intf org.assimilab.model.DifferentiableModel
meth public double timeStep()
meth public int size()
meth public java.lang.String toString()
meth public org.assimilab.model.LinearModel timeStep(double)
meth public org.assimilab.model.Linearisation linearisation(int)
meth public org.assimilab.model.Stepper stepper()
meth public static org.assimilab.model.LinearModel of(double[][])
supr java.lang.Object
hfds rows,timeStep

CLSS public abstract interface org.assimilab.model.Linearisation
meth public abstract void adjoint(int,double[])
meth public abstract void step(int,double[])
meth public abstract void tangent(int,double[])

CLSS public final org.assimilab.model.Lorenz63
cons public init(double,double,double,double)
intf org.assimilab.model.DifferentiableOde
meth public double beta()
meth public double rho()
meth public double sigma()
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int size()
meth public org.assimilab.model.Lorenz63 rho(double)
meth public org.assimilab.model.Lorenz63 timeStep(double)
meth public static org.assimilab.model.Lorenz63 standard()
meth public void tendency(double[],double[])
meth public void tendencyAdjoint(double[],double[],double[])
meth public void tendencyTangent(double[],double[],double[])
supr java.lang.Record
hfds beta,rho,sigma,timeStep

CLSS public final org.assimilab.model.Lorenz96
cons public init(int,double,double)
intf org.assimilab.model.DifferentiableOde
meth public double forcing()
meth public double timeStep()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int size()
meth public org.assimilab.model.Lorenz96 forcing(double)
meth public org.assimilab.model.Lorenz96 size(int)
meth public org.assimilab.model.Lorenz96 timeStep(double)
meth public static org.assimilab.model.Lorenz96 standard()
meth public void tendency(double[],double[])
meth public void tendencyAdjoint(double[],double[],double[])
meth public void tendencyTangent(double[],double[],double[])
supr java.lang.Record
hfds forcing,size,timeStep

CLSS public final org.assimilab.model.LyapunovSpectrum
meth public double leading()
meth public double[] exponents()
meth public double[] standardErrors()
meth public java.lang.String toString()
meth public static org.assimilab.model.LyapunovSpectrum of(org.assimilab.model.Model,double[],int,int,long)
meth public static org.assimilab.model.LyapunovSpectrum of(org.assimilab.model.Model,int,int,long)
supr java.lang.Object
hfds SEGMENTS,rates

CLSS public abstract interface org.assimilab.model.Model
meth public abstract double timeStep()
meth public abstract int size()
meth public abstract org.assimilab.model.Stepper stepper()
meth public boolean hasHiddenState()
meth public double[] advance(double[],int)
meth public double[] initialState(java.util.random.RandomGenerator)
meth public int memorySize()
meth public int outputSize()
meth public int stepsIn(double)
meth public java.util.Optional<org.assimilab.model.Covariance> modelNoise()
meth public org.assimilab.model.Ensemble synchronise(org.assimilab.model.Trajectory,int,double,long)
meth public org.assimilab.model.Model realisation(long)
meth public org.assimilab.model.Model withNoise(org.assimilab.model.Covariance)
meth public org.assimilab.model.Stepper stepper(java.util.random.RandomGenerator)
meth public org.assimilab.model.Trajectory trajectory(double[],int)
meth public org.assimilab.model.Trajectory trajectory(double[],int,int)
meth public static org.assimilab.model.Model discrete(int,double,org.assimilab.model.Stepper)
meth public static org.assimilab.model.Model ode(int,double,org.assimilab.model.Tendency)
meth public void output(double[],double[])

CLSS public final org.assimilab.model.ModelContract
cons public init(java.util.List<org.assimilab.model.ModelContract$Finding>)
innr public final static Finding
meth public boolean passes()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.model.ModelContract$Finding> findings()
meth public org.assimilab.model.ModelContract require()
meth public static org.assimilab.model.ModelContract check(org.assimilab.model.DifferentiableModel,double[],int,long)
meth public static org.assimilab.model.ModelContract check(org.assimilab.model.DifferentiableModel,double[],org.assimilab.model.Covariance,int,long)
meth public static org.assimilab.model.ModelContract check(org.assimilab.model.DifferentiableModel,long)
supr java.lang.Record
hfds DIFFERENCES,ROUNDING,findings

CLSS public final static org.assimilab.model.ModelContract$Finding
 outer org.assimilab.model.ModelContract
cons public init(java.lang.String,double,double)
meth public boolean passes()
meth public double error()
meth public double limit()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String property()
supr java.lang.Record
hfds error,limit,property

CLSS public final org.assimilab.model.MultiscaleLorenz96
cons public init(int,int,double,double,double)
intf org.assimilab.model.Model
meth public double coupling()
meth public double forcing()
meth public double timeStep()
meth public double[] coarse(double[])
meth public double[] largeScales(double[])
meth public double[] tendency(double[])
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int coarsePoints()
meth public int refinement()
meth public int size()
meth public org.assimilab.model.MultiscaleLorenz96 coarsePoints(int)
meth public org.assimilab.model.MultiscaleLorenz96 coupling(double)
meth public org.assimilab.model.MultiscaleLorenz96 forcing(double)
meth public org.assimilab.model.MultiscaleLorenz96 refinement(int)
meth public org.assimilab.model.MultiscaleLorenz96 timeStep(double)
meth public org.assimilab.model.Stepper stepper()
meth public static org.assimilab.model.MultiscaleLorenz96 standard()
supr java.lang.Record
hfds MOST_COARSE_POINTS,MOST_NODES,coarsePoints,coupling,forcing,refinement,timeStep

CLSS public abstract interface org.assimilab.model.OdeModel
intf org.assimilab.model.Model
meth public abstract void tendency(double[],double[])
meth public org.assimilab.model.Model withSubstepsAbove(double)
meth public org.assimilab.model.Stepper stepper()

CLSS public final org.assimilab.model.Parameter
cons public init(java.lang.String,double,double,double,boolean)
meth public boolean logarithmic()
meth public double deviation()
meth public double drift()
meth public double guess()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
meth public org.assimilab.model.Parameter drift(double)
meth public static org.assimilab.model.Parameter of(java.lang.String,double,double)
meth public static org.assimilab.model.Parameter positive(java.lang.String,double,double)
supr java.lang.Record
hfds deviation,drift,guess,logarithmic,name

CLSS public final org.assimilab.model.QgChannel
cons public init(double,double,double,int)
fld public final static double SPACING_KM = 300.0
fld public final static org.assimilab.model.Grid GRID
intf org.assimilab.model.DifferentiableModel
meth public double bottomDepth()
meth public double hillHeight()
meth public double timeStep()
meth public double topDepth()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public double[] potentialVorticity(double[])
meth public double[] uniformFlow()
meth public double[][] orography()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int size()
meth public int stepsPerDay()
meth public org.assimilab.model.Linearisation linearisation(int)
meth public org.assimilab.model.QgChannel depths(double,double)
meth public org.assimilab.model.QgChannel hillHeight(double)
meth public org.assimilab.model.QgChannel stepsPerDay(int)
meth public org.assimilab.model.Stepper stepper()
meth public static org.assimilab.model.QgChannel perturbed()
meth public static org.assimilab.model.QgChannel reference()
supr java.lang.Record
hfds bottomDepth,hillHeight,stepsPerDay,topDepth

CLSS public abstract interface org.assimilab.model.Stepper
 anno 0 java.lang.FunctionalInterface()
meth public abstract void step(double[])
meth public void stepAll(double[][])

CLSS public abstract interface org.assimilab.model.Tendency
 anno 0 java.lang.FunctionalInterface()
meth public abstract void evaluate(double[],double[])

CLSS public final org.assimilab.model.Trajectory
meth public double standardDeviation()
meth public double[] last()
meth public double[] mean()
meth public double[] state(int)
meth public double[] times()
meth public double[] variable(int)
meth public double[][] states()
meth public int length()
meth public int size()
meth public java.lang.String toString()
meth public org.assimilab.model.Trajectory perturbed(double,java.util.random.RandomGenerator)
meth public org.assimilab.model.Trajectory slice(int,int)
meth public static org.assimilab.model.Trajectory of(double,double[][])
meth public static org.assimilab.model.Trajectory of(double[],double[][])
meth public void requireSteps(double,int)
supr java.lang.Object
hfds states,times

CLSS public final org.assimilab.model.TwoScaleLorenz96
cons public init(int,int,double,double,double,double,double,boolean)
intf org.assimilab.model.DifferentiableOde
meth public boolean fastHidden()
meth public double amplitudeRatio()
meth public double coupling()
meth public double forcing()
meth public double speedRatio()
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int fastPerSlow()
meth public int outputSize()
meth public int size()
meth public int slow()
meth public org.assimilab.model.Lorenz96 truncated()
meth public org.assimilab.model.TwoScaleLorenz96 coupling(double)
meth public org.assimilab.model.TwoScaleLorenz96 forcing(double)
meth public org.assimilab.model.TwoScaleLorenz96 ratios(double,double)
meth public org.assimilab.model.TwoScaleLorenz96 sizes(int,int)
meth public org.assimilab.model.TwoScaleLorenz96 slowOnly()
meth public org.assimilab.model.TwoScaleLorenz96 timeStep(double)
meth public static org.assimilab.model.TwoScaleLorenz96 standard()
meth public void tendency(double[],double[])
meth public void tendencyAdjoint(double[],double[],double[])
meth public void tendencyTangent(double[],double[],double[])
supr java.lang.Record
hfds MOST_VARIABLES,amplitudeRatio,coupling,fastHidden,fastPerSlow,forcing,slow,speedRatio,timeStep

CLSS abstract interface org.assimilab.model.package-info

CLSS public final org.assimilab.nn.Architecture
meth public boolean equals(java.lang.Object)
meth public int hashCode()
meth public int inputSize()
meth public int outputSize()
meth public int weightCount()
meth public int[] receptiveField(int)
meth public java.lang.String toString()
meth public java.util.Map<java.lang.String,int[]> weightShapes()
meth public org.assimilab.nn.Architecture convolution(int,int,int,org.assimilab.nn.Padding)
meth public org.assimilab.nn.Architecture convolution(int,int,org.assimilab.nn.Padding)
meth public org.assimilab.nn.Architecture dense(int)
meth public org.assimilab.nn.Architecture elu()
meth public org.assimilab.nn.Architecture maxPool(int)
meth public org.assimilab.nn.Architecture relu()
meth public org.assimilab.nn.Architecture reshape(int,int)
meth public org.assimilab.nn.Architecture tanh()
meth public org.assimilab.nn.Architecture transposedConvolution(int,int,int,org.assimilab.nn.Padding)
meth public org.assimilab.nn.Architecture trim(int)
meth public org.assimilab.nn.Network initialise(long)
meth public org.assimilab.nn.Network weights(double[])
meth public static org.assimilab.nn.Architecture parse(java.lang.String)
supr java.lang.Object
hfds CALL,MAX_LAYERS,MAX_VALUES,layers,shapes,weightCount

CLSS public final org.assimilab.nn.Autoencoder
meth public boolean equals(java.lang.Object)
meth public boolean isVariational()
meth public double reconstructionError(double[][])
meth public double[] decode(double[])
meth public double[] encode(double[])
meth public double[] reconstruct(double[])
meth public double[][] noiseFactor()
meth public int hashCode()
meth public int latentSize()
meth public int size()
meth public int weightCount()
meth public java.lang.String toString()
meth public org.assimilab.nn.Autoencoder fitNoise(double[][])
meth public org.assimilab.nn.Autoencoder noiseFactor(double[][])
meth public org.assimilab.nn.Autoencoder standardise(double[][])
meth public org.assimilab.nn.Coder coder()
meth public org.assimilab.nn.Network decoder()
meth public org.assimilab.nn.Network encoder()
meth public static org.assimilab.nn.Autoencoder plain(org.assimilab.nn.Network,org.assimilab.nn.Network)
meth public static org.assimilab.nn.Autoencoder variational(org.assimilab.nn.Network,org.assimilab.nn.Network)
supr java.lang.Object
hfds decoder,encoder,noiseColumns

CLSS public final org.assimilab.nn.AutoencoderTrainer
cons public init(int,int,double,double,int,long)
intf java.io.Serializable
meth public double klWeight()
meth public double rate()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int batchSize()
meth public int reportEvery()
meth public int steps()
meth public long seed()
meth public org.assimilab.nn.AutoencoderTrainer batchSize(int)
meth public org.assimilab.nn.AutoencoderTrainer klWeight(double)
meth public org.assimilab.nn.AutoencoderTrainer rate(double)
meth public org.assimilab.nn.AutoencoderTrainer reportEvery(int)
meth public org.assimilab.nn.AutoencoderTrainer seed(long)
meth public org.assimilab.nn.AutoencoderTraining fit(org.assimilab.nn.Autoencoder,double[][],double[][])
meth public org.assimilab.nn.AutoencoderTraining fit(org.assimilab.nn.Autoencoder,double[][],double[][],java.util.function.Consumer<org.assimilab.nn.AutoencoderTraining>)
meth public org.assimilab.nn.AutoencoderTraining resume(org.assimilab.nn.AutoencoderTraining,org.assimilab.nn.Autoencoder,double[][],double[][],java.util.function.Consumer<org.assimilab.nn.AutoencoderTraining>)
meth public static org.assimilab.nn.AutoencoderTrainer ofSteps(int)
supr java.lang.Record
hfds batchSize,klWeight,rate,reportEvery,seed,steps

CLSS public final org.assimilab.nn.AutoencoderTraining
cons public init(org.assimilab.nn.AutoencoderTrainer,org.assimilab.nn.Autoencoder,java.util.List<org.assimilab.nn.AutoencoderTraining$Report>,double[],long)
innr public final static Report
meth public boolean equals(java.lang.Object)
meth public double[] moments()
meth public double[] steps()
meth public double[] validationErrors()
meth public int hashCode()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.nn.AutoencoderTraining$Report> curve()
meth public long fingerprint()
meth public org.assimilab.nn.Autoencoder autoencoder()
meth public org.assimilab.nn.AutoencoderTrainer trainer()
meth public org.assimilab.nn.AutoencoderTraining$Report last()
supr java.lang.Record
hfds autoencoder,curve,fingerprint,moments,trainer

CLSS public final static org.assimilab.nn.AutoencoderTraining$Report
 outer org.assimilab.nn.AutoencoderTraining
cons public init(int,double,double,double)
meth public double divergence()
meth public double trainingError()
meth public double validationError()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int step()
supr java.lang.Record
hfds divergence,step,trainingError,validationError

CLSS public final org.assimilab.nn.Coder
meth public void decode(double[],int,double[])
meth public void encode(double[],int,double[],double[])
meth public void perturb(double[],int,double,java.util.random.RandomGenerator)
supr java.lang.Object
hfds autoencoder,codes,decoder,encoded,encoder,latent,noise,sample,samples,tile

CLSS public final org.assimilab.nn.Evaluator
meth public int samples()
meth public java.lang.String toString()
meth public void adjoint(double[],double[],double[])
meth public void forward(double[],double[])
meth public void setWeights(double[])
meth public void tangent(double[],double[],double[])
supr java.lang.Object
hfds inputRun,linearised,network,outputRun,pipeline,samples,standardAdjoints,standardChanges,standardInputs

CLSS public final org.assimilab.nn.Examples
cons public init(double[][],double[][])
meth public double[][] inputs()
meth public double[][] targets()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int size()
meth public java.lang.String toString()
meth public org.assimilab.nn.Examples range(int,int)
supr java.lang.Record
hfds inputs,targets

CLSS public final org.assimilab.nn.Network
meth public boolean equals(java.lang.Object)
meth public double loss(org.assimilab.nn.Examples)
meth public double[] predict(double[])
meth public double[] weights()
meth public double[][] predict(double[][])
meth public int hashCode()
meth public int inputSize()
meth public int outputSize()
meth public int weightCount()
meth public java.lang.String toString()
meth public org.assimilab.nn.Architecture architecture()
meth public org.assimilab.nn.Evaluator evaluator()
meth public org.assimilab.nn.Evaluator evaluator(int)
meth public org.assimilab.nn.Network standardise(org.assimilab.nn.Examples)
meth public org.assimilab.nn.Network standardise(org.assimilab.nn.Standardisation,org.assimilab.nn.Standardisation)
meth public org.assimilab.nn.Network weights(double[])
meth public org.assimilab.nn.Standardisation inputStandardisation()
meth public org.assimilab.nn.Standardisation outputStandardisation()
meth public static org.assimilab.nn.Architecture input(int)
meth public static org.assimilab.nn.Architecture input(int,int)
supr java.lang.Object
hfds architecture,inputs,outputs,weights

CLSS public abstract interface org.assimilab.nn.Optimiser
innr public abstract interface static Descent
innr public final static Adam
innr public final static Sgd
intf java.io.Serializable
meth public abstract double rate()
meth public abstract org.assimilab.nn.Optimiser$Descent start(int)
meth public static org.assimilab.nn.Optimiser$Adam adam(double)
meth public static org.assimilab.nn.Optimiser$Sgd sgd(double)

CLSS public final static org.assimilab.nn.Optimiser$Adam
 outer org.assimilab.nn.Optimiser
cons public init(double,double,double,double)
intf org.assimilab.nn.Optimiser
meth public double beta1()
meth public double beta2()
meth public double epsilon()
meth public double rate()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.nn.Optimiser$Adam betas(double,double)
meth public org.assimilab.nn.Optimiser$Adam epsilon(double)
meth public org.assimilab.nn.Optimiser$Descent start(int)
supr java.lang.Record
hfds beta1,beta2,epsilon,rate

CLSS public abstract interface static org.assimilab.nn.Optimiser$Descent
 outer org.assimilab.nn.Optimiser
meth public abstract void step(double[],double[])

CLSS public final static org.assimilab.nn.Optimiser$Sgd
 outer org.assimilab.nn.Optimiser
cons public init(double,double)
intf org.assimilab.nn.Optimiser
meth public double momentum()
meth public double rate()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.nn.Optimiser$Descent start(int)
meth public org.assimilab.nn.Optimiser$Sgd momentum(double)
supr java.lang.Record
hfds momentum,rate

CLSS public final !enum org.assimilab.nn.Padding
fld public final static org.assimilab.nn.Padding CIRCULAR
fld public final static org.assimilab.nn.Padding NONE
fld public final static org.assimilab.nn.Padding ZERO
meth public static org.assimilab.nn.Padding valueOf(java.lang.String)
meth public static org.assimilab.nn.Padding[] values()
supr java.lang.Enum<org.assimilab.nn.Padding>

CLSS public final org.assimilab.nn.Shapley
meth public !varargs org.assimilab.nn.Shapley over(int[])
meth public double[] values(double[])
meth public double[][] values(double[][])
meth public java.lang.String toString()
meth public static double[] values(java.util.function.ToDoubleFunction<double[]>,double[],double[])
meth public static org.assimilab.nn.Shapley of(org.assimilab.nn.Network,int,double[])
supr java.lang.Object
hfds MAX_PLAYERS,background,network,output,players,reported

CLSS public final org.assimilab.nn.Standardisation
cons public init(double[],double[])
meth public boolean equals(java.lang.Object)
meth public boolean isNone()
meth public double[] deviation()
meth public double[] mean()
meth public int hashCode()
meth public java.lang.String toString()
meth public static org.assimilab.nn.Standardisation none(int)
supr java.lang.Record
hfds deviation,mean

CLSS public final org.assimilab.nn.Trainer
cons public init(org.assimilab.nn.Optimiser,int,int,int,long)
innr public abstract interface static EpochListener
intf java.io.Serializable
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int batchSize()
meth public int epochs()
meth public int patience()
meth public long seed()
meth public org.assimilab.nn.Optimiser optimiser()
meth public org.assimilab.nn.Trainer batchSize(int)
meth public org.assimilab.nn.Trainer epochs(int)
meth public org.assimilab.nn.Trainer patience(int)
meth public org.assimilab.nn.Trainer seed(long)
meth public org.assimilab.nn.Training fit(org.assimilab.nn.Network,org.assimilab.nn.Examples)
meth public org.assimilab.nn.Training fit(org.assimilab.nn.Network,org.assimilab.nn.Examples,org.assimilab.nn.Examples)
meth public org.assimilab.nn.Training fit(org.assimilab.nn.Network,org.assimilab.nn.Examples,org.assimilab.nn.Examples,org.assimilab.nn.Trainer$EpochListener)
meth public static org.assimilab.nn.Trainer of(org.assimilab.nn.Optimiser)
supr java.lang.Record
hfds batchSize,epochs,optimiser,patience,seed

CLSS public abstract interface static org.assimilab.nn.Trainer$EpochListener
 outer org.assimilab.nn.Trainer
meth public abstract void finished(int,org.assimilab.nn.Network)

CLSS public final org.assimilab.nn.Training
meth public double[] trainingLoss()
meth public double[] validationLoss()
meth public int epochs()
meth public int keptEpoch()
meth public java.lang.String toString()
meth public org.assimilab.nn.Network network()
supr java.lang.Object
hfds keptEpoch,network,trainingLoss,validationLoss

CLSS public final org.assimilab.nn.TrainingDivergedException
meth public int epoch()
supr java.lang.RuntimeException
hfds epoch,serialVersionUID

CLSS abstract interface org.assimilab.nn.package-info

CLSS public final org.assimilab.observe.Bilinear
innr public final static Site
intf org.assimilab.observe.ObservationOperator
meth public double location(int)
meth public int size()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.observe.Bilinear$Site> sites()
meth public static org.assimilab.observe.Bilinear at(org.assimilab.model.Grid,java.util.List<org.assimilab.observe.Bilinear$Site>)
meth public void addAdjoint(double[],double[],double[])
meth public void apply(double[],double[])
meth public void checkStateSize(int)
meth public void tangent(double[],double[],double[])
supr java.lang.Object
hfds corners,grid,sites,weights

CLSS public final static org.assimilab.observe.Bilinear$Site
 outer org.assimilab.observe.Bilinear
cons public init(int,double,double)
meth public double column()
meth public double row()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int layer()
supr java.lang.Record
hfds column,layer,row

CLSS public final org.assimilab.observe.Observation
meth public double value(int)
meth public double variance(int)
meth public double whiteningLogDeterminant()
meth public double[] innovation(double[])
meth public double[] values()
meth public int index(int)
meth public int size()
meth public int source(int)
meth public java.lang.String toString()
meth public org.assimilab.observe.Observation asMeasured()
meth public org.assimilab.observe.Observation ofOutput(org.assimilab.model.Model)
meth public org.assimilab.observe.Observation through(org.assimilab.observe.ObservationOperator)
meth public org.assimilab.observe.ObservationOperator operator()
meth public static org.assimilab.observe.Observation none()
meth public static org.assimilab.observe.Observation of(org.assimilab.observe.ObservationOperator,double[],double)
meth public static org.assimilab.observe.Observation of(org.assimilab.observe.ObservationOperator,double[],double[])
meth public static org.assimilab.observe.Observation of(org.assimilab.observe.ObservationOperator,double[],org.assimilab.model.Covariance)
supr java.lang.Object
hfds NONE,logDeterminant,measured,operator,values,variances

CLSS public abstract interface org.assimilab.observe.ObservationOperator
meth public !varargs org.assimilab.observe.ObservationOperator locatedAt(double[])
meth public !varargs static org.assimilab.observe.ObservationOperator select(int[])
meth public abstract int size()
meth public abstract void apply(double[],double[])
meth public double location(int)
meth public double[][] jacobian(double[])
meth public org.assimilab.observe.ObservationOperator ofOutput(org.assimilab.model.Model)
meth public static org.assimilab.observe.ObservationOperator matrix(double[][])
meth public static org.assimilab.observe.ObservationOperator of(int,java.util.function.BiConsumer<double[],double[]>)
meth public void addAdjoint(double[],double[],double[])
meth public void checkStateSize(int)
meth public void tangent(double[],double[],double[])

CLSS public final org.assimilab.observe.ObservationSeries
meth public double interval(int)
meth public double time(int)
meth public double[] times()
meth public double[] variable(int)
meth public int cycles()
meth public java.lang.String toString()
meth public org.assimilab.observe.Observation at(int)
meth public org.assimilab.observe.ObservationSeries extended(int,double)
meth public org.assimilab.observe.ObservationSeries slice(int,int)
meth public static org.assimilab.observe.ObservationSeries of(double[],java.util.List<org.assimilab.observe.Observation>)
meth public static org.assimilab.observe.ObservationSeries of(double[],org.assimilab.observe.ObservationOperator,double[][],org.assimilab.model.Covariance)
supr java.lang.Object
hfds observations,times

CLSS public final org.assimilab.observe.Observations
innr public abstract interface static Deviation
meth public !varargs static org.assimilab.observe.Observations at(int[])
meth public !varargs static org.assimilab.observe.Observations inTurn(org.assimilab.observe.Observations[])
meth public double interval(double)
meth public java.lang.String toString()
meth public org.assimilab.observe.ObservationSeries sample(org.assimilab.model.Trajectory,long)
meth public org.assimilab.observe.Observations assumedNoise(double)
meth public org.assimilab.observe.Observations every(double)
meth public org.assimilab.observe.Observations missing(double)
meth public org.assimilab.observe.Observations noise(double)
meth public org.assimilab.observe.Observations noise(org.assimilab.model.Covariance)
meth public org.assimilab.observe.Observations noise(org.assimilab.observe.Observations$Deviation)
meth public static org.assimilab.observe.Observations all()
meth public static org.assimilab.observe.Observations everyNth(int)
meth public static org.assimilab.observe.Observations random(int)
meth public static org.assimilab.observe.Observations through(org.assimilab.observe.ObservationOperator)
meth public static org.assimilab.observe.Observations varying(java.util.function.IntFunction<org.assimilab.observe.ObservationOperator>)
supr java.lang.Object
hfds interval,turns
hcls Network,Turn

CLSS public abstract interface static org.assimilab.observe.Observations$Deviation
 outer org.assimilab.observe.Observations
 anno 0 java.lang.FunctionalInterface()
meth public abstract double at(int,int)

CLSS abstract interface org.assimilab.observe.package-info

CLSS public final org.assimilab.progress.Parallel
meth public static <%0 extends java.lang.Object> java.util.List<{%%0}> map(java.lang.String,int,java.util.function.IntFunction<{%%0}>)
meth public static int threads()
meth public static void forEach(int,int,java.util.function.IntConsumer)
meth public static void forEach(int,java.util.function.IntConsumer)
supr java.lang.Object
hfds POOL
hcls Batch,Worker

CLSS public final org.assimilab.progress.Progress
innr public abstract interface static Listener
intf java.lang.AutoCloseable
meth public java.lang.String label()
meth public long done()
meth public long total()
meth public static org.assimilab.progress.Progress start(java.lang.String,long)
meth public static void checkStop()
meth public static void reportTo(org.assimilab.progress.Progress$Listener)
meth public void advance()
meth public void advance(long)
meth public void close()
supr java.lang.Object
hfds INSIDE,audience,done,label,listener,outermost,total

CLSS public abstract interface static org.assimilab.progress.Progress$Listener
 outer org.assimilab.progress.Progress
meth public abstract void ended(org.assimilab.progress.Progress)
meth public abstract void started(org.assimilab.progress.Progress)

CLSS public final org.assimilab.progress.StoppedException
cons public init()
supr java.lang.RuntimeException
hfds serialVersionUID

CLSS abstract interface org.assimilab.progress.package-info

CLSS public final !enum org.assimilab.reservoir.Features
fld public final static org.assimilab.reservoir.Features HALF_SQUARED
fld public final static org.assimilab.reservoir.Features STATE
meth public double[] of(double[])
meth public static org.assimilab.reservoir.Features valueOf(java.lang.String)
meth public static org.assimilab.reservoir.Features[] values()
supr java.lang.Enum<org.assimilab.reservoir.Features>

CLSS public final org.assimilab.reservoir.HybridModel
cons public init(org.assimilab.model.Model,org.assimilab.reservoir.Reservoir,org.assimilab.reservoir.Features,org.assimilab.reservoir.Readout,int)
intf org.assimilab.model.Model
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public double[] warmUp(org.assimilab.model.Trajectory)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int memorySize()
meth public int outputSize()
meth public int size()
meth public int stride()
meth public java.lang.String toString()
meth public org.assimilab.model.Ensemble synchronise(org.assimilab.model.Trajectory,int,double,long)
meth public org.assimilab.model.Model model()
meth public org.assimilab.model.Stepper stepper()
meth public org.assimilab.model.Trajectory forecast(org.assimilab.model.Trajectory,int)
meth public org.assimilab.reservoir.Features features()
meth public org.assimilab.reservoir.HybridModel listening()
meth public org.assimilab.reservoir.Readout readout()
meth public org.assimilab.reservoir.Reservoir reservoir()
supr java.lang.Record
hfds features,model,readout,reservoir,stride

CLSS public final org.assimilab.reservoir.LocalReservoirs
cons public init(org.assimilab.reservoir.PatchLayout,java.util.List<org.assimilab.reservoir.Reservoir>,org.assimilab.reservoir.Features,java.util.List<org.assimilab.reservoir.Readout>,double)
intf org.assimilab.model.DifferentiableModel
intf org.assimilab.model.DrivenModel
meth public !varargs static org.assimilab.reservoir.Readout readout(org.assimilab.reservoir.PatchLayout,org.assimilab.reservoir.Reservoir,org.assimilab.reservoir.ReservoirTraining,org.assimilab.model.Trajectory,int[])
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int outputSize()
meth public int size()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.reservoir.Readout> readouts()
meth public java.util.List<org.assimilab.reservoir.Reservoir> reservoirs()
meth public org.assimilab.filter.Letkf letkf(int)
meth public org.assimilab.model.DrivenModel$Driver driver()
meth public org.assimilab.model.Linearisation linearisation(int)
meth public org.assimilab.model.Stepper stepper()
meth public org.assimilab.reservoir.Features features()
meth public org.assimilab.reservoir.PatchLayout layout()
meth public static org.assimilab.reservoir.LocalReservoirs fit(org.assimilab.reservoir.PatchLayout,org.assimilab.reservoir.ReservoirDesign,org.assimilab.reservoir.ReservoirTraining,org.assimilab.model.Trajectory,long)
meth public static org.assimilab.reservoir.LocalReservoirs fitShared(org.assimilab.reservoir.PatchLayout,org.assimilab.reservoir.Reservoir,org.assimilab.reservoir.ReservoirTraining,org.assimilab.model.Trajectory)
meth public void output(double[],double[])
meth public void outputAdjoint(double[],double[],double[])
meth public void outputTangent(double[],double[],double[])
supr java.lang.Record
hfds LABEL,features,layout,readouts,reservoirs,timeStep

CLSS public final org.assimilab.reservoir.OnlineTraining<%0 extends java.lang.Object>
intf java.lang.AutoCloseable
meth public !varargs org.assimilab.reservoir.OnlineTraining<{org.assimilab.reservoir.OnlineTraining%0}> learn(org.assimilab.model.Trajectory[])
meth public java.lang.String toString()
meth public org.assimilab.reservoir.OnlineTraining<{org.assimilab.reservoir.OnlineTraining%0}> fade(double)
meth public void close()
meth public {org.assimilab.reservoir.OnlineTraining%0} model()
supr java.lang.Object
hfds assembly,forecast,interval,regression,reservoir,training

CLSS public final org.assimilab.reservoir.PatchLayout
cons public init(int,int,int)
intf java.io.Serializable
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int halo()
meth public int inputs()
meth public int patches()
meth public int variables()
meth public int width()
meth public int[] inputsOf(int)
supr java.lang.Record
hfds halo,variables,width

CLSS public final org.assimilab.reservoir.Readout
meth public double[] apply(double[])
meth public double[][] weights()
meth public int features()
meth public int outputs()
meth public java.lang.String toString()
meth public static org.assimilab.reservoir.Readout of(double[][])
meth public void apply(double[],double[])
supr java.lang.Object
hfds rows

CLSS public final org.assimilab.reservoir.Reservoir
meth public double leak()
meth public double[] rest()
meth public double[] warmUp(double[][])
meth public double[] weights()
meth public double[][] inputMatrix()
meth public double[][] recurrentMatrix()
meth public double[][] run(double[][])
meth public int inputs()
meth public int nodes()
meth public int[] columns()
meth public int[] rowStarts()
meth public java.lang.String toString()
meth public org.assimilab.reservoir.ReservoirDriver driver()
meth public static org.assimilab.reservoir.Reservoir of(int,double,int[],int[],double[])
meth public static org.assimilab.reservoir.ReservoirDesign nodes(int)
supr java.lang.Object
hfds connections,inputs,leak

CLSS public final org.assimilab.reservoir.ReservoirDesign
cons public init(int,double,double,boolean,org.assimilab.reservoir.ReservoirDesign$Wiring,double,double,double)
innr public final static !enum Wiring
intf java.io.Serializable
meth public boolean signed()
meth public double bias()
meth public double degree()
meth public double inputScale()
meth public double leak()
meth public double spectralRadius()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int nodes()
meth public org.assimilab.reservoir.Reservoir build(int,long)
meth public org.assimilab.reservoir.ReservoirDesign bias(double)
meth public org.assimilab.reservoir.ReservoirDesign degree(double)
meth public org.assimilab.reservoir.ReservoirDesign density(double)
meth public org.assimilab.reservoir.ReservoirDesign inputScale(double)
meth public org.assimilab.reservoir.ReservoirDesign leak(double)
meth public org.assimilab.reservoir.ReservoirDesign nodes(int)
meth public org.assimilab.reservoir.ReservoirDesign oneInputPerNode()
meth public org.assimilab.reservoir.ReservoirDesign signed(boolean)
meth public org.assimilab.reservoir.ReservoirDesign spectralRadius(double)
meth public org.assimilab.reservoir.ReservoirDesign$Wiring wiring()
supr java.lang.Record
hfds bias,degree,inputScale,leak,nodes,signed,spectralRadius,wiring

CLSS public final static !enum org.assimilab.reservoir.ReservoirDesign$Wiring
 outer org.assimilab.reservoir.ReservoirDesign
fld public final static org.assimilab.reservoir.ReservoirDesign$Wiring DENSE
fld public final static org.assimilab.reservoir.ReservoirDesign$Wiring ONE_INPUT_A_NODE
meth public static org.assimilab.reservoir.ReservoirDesign$Wiring valueOf(java.lang.String)
meth public static org.assimilab.reservoir.ReservoirDesign$Wiring[] values()
supr java.lang.Enum<org.assimilab.reservoir.ReservoirDesign$Wiring>

CLSS public final org.assimilab.reservoir.ReservoirDriver
meth public void step(double[],double[])
meth public void stepAll(double[][],double[][])
supr java.lang.Object
hfds activation,batch,reservoir,sources

CLSS public final org.assimilab.reservoir.ReservoirModel
cons public init(org.assimilab.reservoir.Reservoir,org.assimilab.reservoir.Features,org.assimilab.reservoir.Readout,double)
intf org.assimilab.model.DifferentiableModel
intf org.assimilab.model.DrivenModel
meth public double timeStep()
meth public double[] initialState(java.util.random.RandomGenerator)
meth public double[] warmUp(org.assimilab.model.Trajectory)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int outputSize()
meth public int size()
meth public java.lang.String toString()
meth public org.assimilab.model.DrivenModel$Driver driver()
meth public org.assimilab.model.Linearisation linearisation(int)
meth public org.assimilab.model.Stepper stepper()
meth public org.assimilab.model.Trajectory forecast(org.assimilab.model.Trajectory,int)
meth public org.assimilab.reservoir.Features features()
meth public org.assimilab.reservoir.Readout readout()
meth public org.assimilab.reservoir.Reservoir reservoir()
meth public void output(double[],double[])
meth public void outputAdjoint(double[],double[],double[])
meth public void outputTangent(double[],double[],double[])
supr java.lang.Record
hfds features,readout,reservoir,timeStep
hcls Loop

CLSS public final org.assimilab.reservoir.ReservoirTraining
cons public init(double,int,org.assimilab.reservoir.Features)
intf java.io.Serializable
meth public !varargs org.assimilab.reservoir.HybridModel fitHybrid(org.assimilab.model.Model,org.assimilab.reservoir.Reservoir,org.assimilab.model.Trajectory[])
meth public !varargs org.assimilab.reservoir.ReservoirModel fit(org.assimilab.reservoir.Reservoir,org.assimilab.model.Trajectory[])
meth public double ridge()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int warmUp()
meth public org.assimilab.reservoir.Features features()
meth public org.assimilab.reservoir.OnlineTraining<org.assimilab.reservoir.HybridModel> onlineHybrid(org.assimilab.model.Model,org.assimilab.reservoir.Reservoir,double)
meth public org.assimilab.reservoir.OnlineTraining<org.assimilab.reservoir.ReservoirModel> online(org.assimilab.reservoir.Reservoir,double)
meth public org.assimilab.reservoir.Readout readout(org.assimilab.reservoir.Reservoir,double[][],double[][])
meth public org.assimilab.reservoir.ReservoirTraining features(org.assimilab.reservoir.Features)
meth public org.assimilab.reservoir.ReservoirTraining ridge(double)
meth public org.assimilab.reservoir.ReservoirTraining warmUp(int)
meth public static org.assimilab.reservoir.ReservoirTraining withRidge(double)
meth public void feed(org.assimilab.reservoir.Ridge,org.assimilab.reservoir.Reservoir,double[][],double[][])
supr java.lang.Record
hfds LABEL,features,ridge,warmUp

CLSS public final org.assimilab.reservoir.Ridge
intf java.lang.AutoCloseable
meth public java.lang.String toString()
meth public long samples()
meth public org.assimilab.reservoir.Readout solve(double)
meth public static java.lang.String library()
meth public static org.assimilab.reservoir.Ridge of(int,int)
meth public void add(double[],double[])
meth public void close()
meth public void fade(double)
supr java.lang.Object
hfds BLOCK_SAMPLES,block,equations,features,outputs,samples,unusable,waiting

CLSS abstract interface org.assimilab.reservoir.package-info

CLSS public final org.assimilab.score.ErrorCorrelations
meth public double[] rmse(org.assimilab.score.ErrorCorrelations)
meth public double[] spreads()
meth public double[] times()
meth public double[][] at(int)
meth public java.lang.String toString()
meth public static org.assimilab.score.ErrorCorrelations climatology(java.util.List<org.assimilab.score.ErrorCorrelations>)
meth public static org.assimilab.score.ErrorCorrelations of(org.assimilab.model.Model,org.assimilab.model.Ensemble,int)
supr java.lang.Object
hfds covariances,timeStep

CLSS public final org.assimilab.score.RankHistogram
cons public init(int)
meth public double[] counts()
meth public double[] relativeFrequencies()
meth public int members()
meth public java.lang.String toString()
meth public void add(org.assimilab.model.Ensemble,double[])
supr java.lang.Object
hfds counts

CLSS public final org.assimilab.score.Scores
meth public static double relativeError(org.assimilab.model.Trajectory,org.assimilab.model.Trajectory,java.util.function.IntPredicate)
meth public static double rmse(double[],double[])
meth public static double spread(double[])
meth public static double[] runningMean(double[],int)
supr java.lang.Object

CLSS public final org.assimilab.score.ValidTime
meth public !varargs static org.assimilab.score.ValidTime scaledBy(double,double[])
meth public double of(org.assimilab.model.Model,double[],org.assimilab.model.Trajectory)
meth public double of(org.assimilab.model.Trajectory,org.assimilab.model.Trajectory)
meth public double threshold()
meth public double[] errors(org.assimilab.model.Trajectory,org.assimilab.model.Trajectory)
meth public double[] of(org.assimilab.model.Model,org.assimilab.model.Ensemble,java.util.List<org.assimilab.model.Trajectory>)
meth public java.lang.String toString()
meth public static org.assimilab.score.ValidTime relativeToTruth(double)
supr java.lang.Object
hfds scales,threshold

CLSS abstract interface org.assimilab.score.package-info

CLSS public final org.assimilab.variational.CostFunction
meth public double value(double[])
meth public double[] gradient(double[])
meth public int size()
meth public java.lang.String toString()
supr java.lang.Object
hfds batches,change,control,count,differentiable,firstCycle,firstStep,forcing,forcingChange,lastCycleStep,linear,model,observations,physical,state,stepper,steps
hcls Batch

CLSS public final org.assimilab.variational.FourDVar
intf org.assimilab.filter.Method
meth public int members()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.variational.CostFunction cost(org.assimilab.model.Model,double[],org.assimilab.observe.ObservationSeries)
meth public org.assimilab.variational.FourDVar innerIterations(int)
meth public org.assimilab.variational.FourDVar onWindow(java.util.function.Consumer<org.assimilab.variational.WindowAnalysis>)
meth public org.assimilab.variational.FourDVar outerLoops(int)
meth public org.assimilab.variational.FourDVar relaxation(double)
meth public org.assimilab.variational.FourDVar tolerance(double)
meth public org.assimilab.variational.FourDVar trustingDerivatives()
meth public org.assimilab.variational.FourDVar window(double)
meth public org.assimilab.variational.WindowAnalysis analyse(org.assimilab.model.Model,double[],org.assimilab.observe.ObservationSeries)
meth public static org.assimilab.variational.FourDVar neural(org.assimilab.model.Covariance,org.assimilab.model.Correction,org.assimilab.model.Covariance)
meth public static org.assimilab.variational.FourDVar strong(org.assimilab.model.Covariance)
meth public static org.assimilab.variational.FourDVar strong(org.assimilab.model.Covariance,org.assimilab.model.Correction)
meth public static org.assimilab.variational.FourDVar weak(org.assimilab.model.Covariance,org.assimilab.model.Covariance)
supr java.lang.Object
hfds background,correction,innerIterations,listener,name,outerLoops,parameters,relaxation,tolerance,trusting,window

CLSS public final org.assimilab.variational.ThreeDVar
cons public init(org.assimilab.model.Covariance,int,int,double)
intf org.assimilab.filter.Filter
meth public double tolerance()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int innerIterations()
meth public int members()
meth public int outerLoops()
meth public java.lang.String name()
meth public org.assimilab.filter.Analysis analysis(java.util.random.RandomGenerator)
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.model.Covariance background()
meth public org.assimilab.variational.CostFunction cost(double[],org.assimilab.observe.Observation)
meth public org.assimilab.variational.ThreeDVar innerIterations(int)
meth public org.assimilab.variational.ThreeDVar outerLoops(int)
meth public org.assimilab.variational.ThreeDVar tolerance(double)
meth public org.assimilab.variational.WindowAnalysis analyse(double[],org.assimilab.observe.Observation)
meth public static org.assimilab.variational.ThreeDVar of(org.assimilab.model.Covariance)
supr java.lang.Record
hfds background,innerIterations,outerLoops,tolerance
hcls Still

CLSS public final org.assimilab.variational.WindowAnalysis
innr public final static Iteration
meth public boolean converged()
meth public double cost()
meth public double startTime()
meth public double[] analysis()
meth public double[] background()
meth public java.lang.String status()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.variational.WindowAnalysis$Iteration> iterations()
meth public org.assimilab.model.Correction correction()
meth public org.assimilab.model.Trajectory forecast(double,double)
meth public org.assimilab.model.Trajectory forecast(double,double,org.assimilab.model.Correction,double)
meth public tech.tablesaw.api.Table history()
supr java.lang.Object
hfds LINEAR_ENOUGH,correction,cost,duration,firstCycle,firstGuess,fitted,goal,iterations,model,startTime
hcls States

CLSS public final static org.assimilab.variational.WindowAnalysis$Iteration
 outer org.assimilab.variational.WindowAnalysis
cons public init(int,int,double,double)
meth public double cost()
meth public double gradient()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int inner()
meth public int outer()
supr java.lang.Record
hfds cost,gradient,inner,outer

CLSS abstract interface org.assimilab.variational.package-info

