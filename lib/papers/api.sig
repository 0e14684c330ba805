#Signature file v4.1
#Version 1.0

CLSS public abstract interface java.io.Serializable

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

CLSS public abstract interface java.lang.constant.Constable
meth public abstract java.util.Optional<? extends java.lang.constant.ConstantDesc> describeConstable()

CLSS public abstract interface org.assimilab.experiment.Tabular
meth public abstract tech.tablesaw.api.Table table()

CLSS public abstract interface org.assimilab.experiment.Trial
intf java.io.Serializable
meth public abstract org.assimilab.experiment.Row run()

CLSS public abstract interface org.assimilab.filter.Method
meth public abstract int members()
meth public abstract java.lang.String name()
meth public abstract org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.filter.Method named(java.lang.String)

CLSS public final org.assimilab.papers.FullSize
meth public static org.assimilab.experiment.Recording of(java.lang.String)
supr java.lang.Object

CLSS public final !enum org.assimilab.papers.benchmarks.Benchmark
fld public final static org.assimilab.papers.benchmarks.Benchmark KS_CLIMATOLOGY
fld public final static org.assimilab.papers.benchmarks.Benchmark KS_ETKF
fld public final static org.assimilab.papers.benchmarks.Benchmark KS_LETKF_16
fld public final static org.assimilab.papers.benchmarks.Benchmark KS_LETKF_4
fld public final static org.assimilab.papers.benchmarks.Benchmark KS_LETKF_6
fld public final static org.assimilab.papers.benchmarks.Benchmark KS_OI
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_3DVAR
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_CLIMATOLOGY
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_EKF
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_ENKFN_10
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_ENKFN_3
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_ENKF_10
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_ENKF_100
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_ETKF_10
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_ETKF_3
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_IENKS
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_OI
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_PARTICLES_100
fld public final static org.assimilab.papers.benchmarks.Benchmark L63_PARTICLES_800
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_3DVAR
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_4DVAR
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_CLIMATOLOGY
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_DENKF
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_EKF
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ENKFN
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ENKFN_CONFIDENT
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ENKF_28
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ENKF_40
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ENKS_FILTERED
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ENKS_SMOOTHED
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ESRF
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ETKF_20
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_ETKF_24
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_IENKS_EVERY_12
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_IENKS_EVERY_8
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_IENKS_LAG_4
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_LETKF
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_LOCAL_ESRF
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_OI
fld public final static org.assimilab.papers.benchmarks.Benchmark L96_PARTICLES
fld public final static org.assimilab.papers.benchmarks.Benchmark LA_ENKF
meth public double recorded()
meth public double score(org.assimilab.experiment.Run)
meth public int seeds(org.assimilab.experiment.Scale)
meth public java.lang.String id()
meth public java.lang.String tuning()
meth public org.assimilab.filter.Method method(org.assimilab.experiment.Twin)
meth public org.assimilab.papers.benchmarks.Setup setup()
meth public static org.assimilab.papers.benchmarks.Benchmark valueOf(java.lang.String)
meth public static org.assimilab.papers.benchmarks.Benchmark[] values()
supr java.lang.Enum<org.assimilab.papers.benchmarks.Benchmark>
hfds PAPER_SEEDS_FACTOR,method,recorded,seeds,setup,tuning

CLSS public final org.assimilab.papers.benchmarks.BenchmarkClaims
meth public static org.assimilab.experiment.Claims of(org.assimilab.papers.benchmarks.Scoreboard)
supr java.lang.Object
hfds BAD_SPELLS,TOLERANCE

CLSS public final org.assimilab.papers.benchmarks.BenchmarkTrial
cons public init(org.assimilab.papers.benchmarks.Benchmark,org.assimilab.experiment.Scale,long)
intf org.assimilab.experiment.Trial
meth public !varargs static java.util.List<org.assimilab.papers.benchmarks.BenchmarkTrial> of(org.assimilab.papers.benchmarks.Benchmark[])
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.experiment.Scale scale()
meth public org.assimilab.papers.benchmarks.Benchmark benchmark()
supr java.lang.Record
hfds benchmark,scale,seed

CLSS public final org.assimilab.papers.benchmarks.Scoreboard
cons public init(org.assimilab.experiment.Results<org.assimilab.papers.benchmarks.BenchmarkTrial>)
meth public !varargs java.util.List<org.assimilab.papers.benchmarks.Benchmark> benchmarks(org.assimilab.papers.benchmarks.Setup[])
meth public !varargs tech.tablesaw.api.Table table(org.assimilab.papers.benchmarks.Setup[])
meth public double cost(org.assimilab.papers.benchmarks.Benchmark)
meth public double ratio(org.assimilab.papers.benchmarks.Benchmark)
meth public java.lang.String label(org.assimilab.papers.benchmarks.Benchmark)
meth public java.lang.String toString()
meth public org.assimilab.math.Summary rmse(org.assimilab.papers.benchmarks.Benchmark)
supr java.lang.Object
hfds DIVERGED,LOST,methods,results

CLSS public final !enum org.assimilab.papers.benchmarks.Setup
fld public final static org.assimilab.papers.benchmarks.Setup KS
fld public final static org.assimilab.papers.benchmarks.Setup L63
fld public final static org.assimilab.papers.benchmarks.Setup L96
fld public final static org.assimilab.papers.benchmarks.Setup L96_EVERY_12
fld public final static org.assimilab.papers.benchmarks.Setup L96_EVERY_4
fld public final static org.assimilab.papers.benchmarks.Setup L96_EVERY_8
fld public final static org.assimilab.papers.benchmarks.Setup L96_LONG
fld public final static org.assimilab.papers.benchmarks.Setup L96_SMOOTHING
fld public final static org.assimilab.papers.benchmarks.Setup LA
meth public java.lang.String file()
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.papers.benchmarks.Benchmark> benchmarks()
meth public org.assimilab.experiment.Twin twin(long)
meth public org.assimilab.experiment.Twin twin(org.assimilab.experiment.Scale,long)
meth public static org.assimilab.papers.benchmarks.Setup valueOf(java.lang.String)
meth public static org.assimilab.papers.benchmarks.Setup[] values()
supr java.lang.Enum<org.assimilab.papers.benchmarks.Setup>
hfds SMALL_SPREAD,classroom,file,paper,title
hcls Length

CLSS public final org.assimilab.papers.benchmarks.SlidingFourDVar
cons public init(org.assimilab.model.Covariance,int)
intf org.assimilab.filter.Method
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int lag()
meth public int members()
meth public java.lang.String name()
meth public org.assimilab.filter.Estimator start(org.assimilab.model.Model,org.assimilab.observe.ObservationSeries,org.assimilab.model.Ensemble,java.util.random.RandomGenerator)
meth public org.assimilab.model.Covariance background()
supr java.lang.Record
hfds OUTER_LOOPS,background,lag

CLSS abstract interface org.assimilab.papers.benchmarks.package-info

CLSS public final org.assimilab.papers.farchi2023.CyclingTrial
cons public init(org.assimilab.papers.farchi2023.Variant,double[],org.assimilab.papers.farchi2023.CyclingTrial$Protocol,long)
innr public final static Protocol
intf org.assimilab.experiment.Trial
meth public double[] network()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.farchi2023.CyclingTrial$Protocol protocol()
meth public org.assimilab.papers.farchi2023.Variant variant()
supr java.lang.Record
hfds MEDIUM_RANGE_DAYS,ORIGINS,network,protocol,seed,variant
hcls Forecasts,Origin,SpinUp

CLSS public final static org.assimilab.papers.farchi2023.CyclingTrial$Protocol
 outer org.assimilab.papers.farchi2023.CyclingTrial
cons public init(int,int,int,int,int)
fld public final static org.assimilab.papers.farchi2023.CyclingTrial$Protocol PUBLISHED
intf java.io.Serializable
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int burnIn()
meth public int cycles()
meth public int lead()
meth public int longForecasts()
meth public int spinUp()
supr java.lang.Record
hfds burnIn,cycles,lead,longForecasts,spinUp

CLSS public final org.assimilab.papers.farchi2023.ErrorNetworks
fld public final static org.assimilab.nn.Architecture LAYERS
meth public static double[] pack(org.assimilab.model.ColumnNetwork)
meth public static org.assimilab.experiment.Row retrain(org.assimilab.papers.farchi2023.Teacher,java.nio.file.Path)
meth public static org.assimilab.model.ColumnNetwork stored(org.assimilab.papers.farchi2023.Teacher)
meth public static org.assimilab.model.ColumnNetwork unpack(double[])
supr java.lang.Object
hfds STORED_SEED

CLSS public final org.assimilab.papers.farchi2023.ErrorSamples
cons public init(double[][],double[][])
meth public double dailySize()
meth public double normalisedError(org.assimilab.model.Correction)
meth public double[][] errors()
meth public double[][] states()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public org.assimilab.nn.Examples examples()
meth public static org.assimilab.papers.farchi2023.ErrorSamples ofAnalyses(double[],int,int,long)
meth public static org.assimilab.papers.farchi2023.ErrorSamples ofTruth(double[],int)
supr java.lang.Record
hfds DAYS_AT_A_TIME,errors,states

CLSS public final org.assimilab.papers.farchi2023.FarchiClaims
meth public static void addForecasts(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.farchi2023.CyclingTrial>)
meth public static void addOnline(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.farchi2023.CyclingTrial>)
meth public static void addScores(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.farchi2023.CyclingTrial>)
meth public static void addTraining(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.farchi2023.TrainingTrial>,double[],double[])
supr java.lang.Object
hfds ANALYSIS,FIRST_GUESS,LATE_CYCLES,ORDERING

CLSS public final org.assimilab.papers.farchi2023.FarchiTables
meth public static double[] meanSeries(org.assimilab.experiment.Results<org.assimilab.papers.farchi2023.CyclingTrial>,org.assimilab.papers.farchi2023.Variant,java.lang.String)
meth public static tech.tablesaw.api.Table table2(org.assimilab.experiment.Results<org.assimilab.papers.farchi2023.CyclingTrial>)
supr java.lang.Object
hfds TABLE_2
hcls Entry,Published

CLSS public final org.assimilab.papers.farchi2023.QgSetup
fld public final static int HOURS = 24
fld public final static org.assimilab.model.Covariance B
fld public final static org.assimilab.model.Covariance P
fld public final static org.assimilab.model.Covariance Q
fld public final static org.assimilab.model.QgChannel MODEL
fld public final static org.assimilab.model.QgChannel TRUTH
meth public static double[] trueStart(long)
meth public static org.assimilab.experiment.Twin twin(double[],double[],int,long)
meth public static org.assimilab.observe.Bilinear sites()
meth public static org.assimilab.observe.Observations observations()
meth public static org.assimilab.variational.FourDVar daily(org.assimilab.variational.FourDVar)
supr java.lang.Object
hfds RELAXATION_DAYS,STARTS,relaxed

CLSS public final !enum org.assimilab.papers.farchi2023.Teacher
fld public final static org.assimilab.papers.farchi2023.Teacher ANALYSIS
fld public final static org.assimilab.papers.farchi2023.Teacher TRUTH
meth public java.lang.String toString()
meth public static org.assimilab.papers.farchi2023.Teacher valueOf(java.lang.String)
meth public static org.assimilab.papers.farchi2023.Teacher[] values()
supr java.lang.Enum<org.assimilab.papers.farchi2023.Teacher>

CLSS public final org.assimilab.papers.farchi2023.TrainingTrial
cons public init(org.assimilab.papers.farchi2023.Teacher,int,int,int,int,long)
intf org.assimilab.experiment.Trial
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int days()
meth public int epochs()
meth public int spinUpDays()
meth public int testDays()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.farchi2023.Teacher teacher()
meth public static org.assimilab.papers.farchi2023.TrainingTrial published(org.assimilab.papers.farchi2023.Teacher,int,long)
supr java.lang.Record
hfds days,epochs,seed,spinUpDays,teacher,testDays

CLSS public final !enum org.assimilab.papers.farchi2023.Variant
fld public final static org.assimilab.papers.farchi2023.Variant NN
fld public final static org.assimilab.papers.farchi2023.Variant NNA
fld public final static org.assimilab.papers.farchi2023.Variant NNT
fld public final static org.assimilab.papers.farchi2023.Variant SC
fld public final static org.assimilab.papers.farchi2023.Variant WC
meth public java.lang.String toString()
meth public org.assimilab.papers.farchi2023.Teacher teacher()
meth public org.assimilab.variational.FourDVar method(org.assimilab.model.Correction)
meth public static org.assimilab.papers.farchi2023.Variant valueOf(java.lang.String)
meth public static org.assimilab.papers.farchi2023.Variant[] values()
supr java.lang.Enum<org.assimilab.papers.farchi2023.Variant>
hfds label

CLSS abstract interface org.assimilab.papers.farchi2023.package-info

CLSS public final org.assimilab.papers.howard2023.AllObsTrial
cons public init(org.assimilab.papers.howard2023.Setting,int,long)
intf org.assimilab.experiment.Trial
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int cycles()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.howard2023.Setting setting()
supr java.lang.Record
hfds WARM_UP,cycles,seed,setting

CLSS public final org.assimilab.papers.howard2023.AlternatingTrial
cons public init(org.assimilab.papers.howard2023.Setting,org.assimilab.papers.howard2023.DenseStep,int,long)
intf org.assimilab.experiment.Trial
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int cycles()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.howard2023.DenseStep dense()
meth public org.assimilab.papers.howard2023.Setting setting()
supr java.lang.Record
hfds cycles,dense,seed,setting

CLSS public final org.assimilab.papers.howard2023.ComparisonTrial
cons public init(org.assimilab.papers.howard2023.DenseStep$Learned,int,long)
intf org.assimilab.experiment.Trial
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int cycles()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.howard2023.DenseStep$Learned network()
supr java.lang.Record
hfds FIVE_DAYS,cycles,network,seed
hcls Diagnosis

CLSS public abstract interface org.assimilab.papers.howard2023.DenseStep
innr public final static FixedGain
innr public final static FullEnkf
innr public final static Ignored
innr public final static Learned
innr public final static SiteBySite
intf java.io.Serializable
meth public abstract org.assimilab.filter.Filter filter(org.assimilab.filter.Enkf)

CLSS public final static org.assimilab.papers.howard2023.DenseStep$FixedGain
 outer org.assimilab.papers.howard2023.DenseStep
cons public init(double)
intf org.assimilab.papers.howard2023.DenseStep
meth public double gain()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.filter.Filter filter(org.assimilab.filter.Enkf)
supr java.lang.Record
hfds gain

CLSS public final static org.assimilab.papers.howard2023.DenseStep$FullEnkf
 outer org.assimilab.papers.howard2023.DenseStep
cons public init()
intf org.assimilab.papers.howard2023.DenseStep
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.filter.Filter filter(org.assimilab.filter.Enkf)
supr java.lang.Record

CLSS public final static org.assimilab.papers.howard2023.DenseStep$Ignored
 outer org.assimilab.papers.howard2023.DenseStep
cons public init()
intf org.assimilab.papers.howard2023.DenseStep
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.filter.Filter filter(org.assimilab.filter.Enkf)
supr java.lang.Record

CLSS public final static org.assimilab.papers.howard2023.DenseStep$Learned
 outer org.assimilab.papers.howard2023.DenseStep
cons public init(java.lang.String,double[])
cons public init(org.assimilab.nn.Network)
intf org.assimilab.papers.howard2023.DenseStep
meth public double[] weights()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String architecture()
meth public org.assimilab.filter.Filter filter(org.assimilab.filter.Enkf)
meth public org.assimilab.nn.Network network()
supr java.lang.Record
hfds architecture,weights

CLSS public final static org.assimilab.papers.howard2023.DenseStep$SiteBySite
 outer org.assimilab.papers.howard2023.DenseStep
cons public init()
intf org.assimilab.papers.howard2023.DenseStep
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.filter.Filter filter(org.assimilab.filter.Enkf)
supr java.lang.Record

CLSS public final org.assimilab.papers.howard2023.HowardClaims
meth public static void addAllObs(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.howard2023.AllObsTrial>)
meth public static void addControls(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.howard2023.AlternatingTrial>)
meth public static void addEnsembles(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.howard2023.ComparisonTrial>)
meth public static void addErrors(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.howard2023.ComparisonTrial>)
meth public static void addSensitivity(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.howard2023.AlternatingTrial>)
meth public static void addShapley(org.assimilab.experiment.Claims,java.util.List<org.assimilab.papers.howard2023.LagImportance>)
meth public static void addTraining(org.assimilab.experiment.Claims,double[])
supr java.lang.Object
hfds ORDERING

CLSS public final org.assimilab.papers.howard2023.HowardTables
meth public static tech.tablesaw.api.Table table2(org.assimilab.experiment.Results<org.assimilab.papers.howard2023.AllObsTrial>)
meth public static tech.tablesaw.api.Table table3(org.assimilab.experiment.Results<org.assimilab.papers.howard2023.AlternatingTrial>)
supr java.lang.Object

CLSS public final org.assimilab.papers.howard2023.LagImportance
cons public init(double[],double[])
meth public double localDominance()
meth public double peakAtLag2()
meth public double[] forecast()
meth public double[] innovation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static org.assimilab.papers.howard2023.LagImportance of(double[][],int)
supr java.lang.Record
hfds LAGS,forecast,innovation

CLSS public final !enum org.assimilab.papers.howard2023.Setting
fld public final static org.assimilab.papers.howard2023.Setting BASE
fld public final static org.assimilab.papers.howard2023.Setting S1
fld public final static org.assimilab.papers.howard2023.Setting S2
fld public final static org.assimilab.papers.howard2023.Setting S3
fld public final static org.assimilab.papers.howard2023.Setting S4
fld public final static org.assimilab.papers.howard2023.Setting S5
fld public final static org.assimilab.papers.howard2023.Setting S6
fld public final static org.assimilab.papers.howard2023.Setting S7
fld public final static org.assimilab.papers.howard2023.Setting S8
fld public final static org.assimilab.papers.howard2023.Setting S9
meth public boolean inTable3()
meth public java.lang.String toString()
meth public org.assimilab.filter.Enkf enkf()
meth public static org.assimilab.papers.howard2023.Setting valueOf(java.lang.String)
meth public static org.assimilab.papers.howard2023.Setting[] values()
supr java.lang.Enum<org.assimilab.papers.howard2023.Setting>
hfds MODEL,inflation,members,noiseFraction,publishedAugmented,publishedPercent,publishedSparse,radius

CLSS abstract interface org.assimilab.papers.howard2023.package-info

CLSS abstract interface org.assimilab.papers.package-info

CLSS public final org.assimilab.papers.penny2022.Background
meth public static org.ejml.simple.SimpleMatrix root()
supr java.lang.Object

CLSS public final org.assimilab.papers.penny2022.CycleTrial
cons public init(org.assimilab.papers.penny2022.Forecaster,org.assimilab.papers.penny2022.Scheme,double,double,double,long)
intf org.assimilab.experiment.Trial
meth public double duration()
meth public double interval()
meth public double noise()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<org.assimilab.papers.penny2022.CycleTrial> repeated(int)
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.penny2022.Forecaster forecaster()
meth public org.assimilab.papers.penny2022.Scheme scheme()
supr java.lang.Record
hfds FIRST_SPREAD,KEPT_STRIDE,SETTLING_STEPS,duration,forecaster,interval,noise,scheme,seed

CLSS public abstract interface org.assimilab.papers.penny2022.Forecaster
innr public final static Perfect
intf java.io.Serializable
meth public abstract java.lang.String name()
meth public abstract org.assimilab.model.Model model()
meth public abstract org.assimilab.papers.penny2022.Ring ring()

CLSS public final static org.assimilab.papers.penny2022.Forecaster$Perfect
 outer org.assimilab.papers.penny2022.Forecaster
cons public init(org.assimilab.papers.penny2022.Ring)
intf org.assimilab.papers.penny2022.Forecaster
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String name()
meth public org.assimilab.model.Model model()
meth public org.assimilab.papers.penny2022.Ring ring()
supr java.lang.Record
hfds ring

CLSS public final org.assimilab.papers.penny2022.LossTrial
cons public init(org.assimilab.papers.penny2022.Surrogate,int,int,long)
intf org.assimilab.experiment.Trial
meth public double[] logLosses(double[][])
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int forecasts()
meth public int steps()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.penny2022.Surrogate recipe()
supr java.lang.Record
hfds UNRELATED,forecasts,recipe,seed,steps

CLSS public final org.assimilab.papers.penny2022.Medians
fld public final static double LOST = 0.25
meth public static double of(org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>,java.lang.String)
meth public static int lost(org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>)
supr java.lang.Object
hfds BLOWN_UP

CLSS public final org.assimilab.papers.penny2022.PennyCharts
meth public static org.assimilab.notebook.chart.Chart correlations(java.lang.String,org.assimilab.score.ErrorCorrelations)
meth public static org.assimilab.notebook.chart.Chart landscape(org.assimilab.experiment.Results<org.assimilab.papers.penny2022.LossTrial>,int)
meth public static org.assimilab.notebook.chart.Panels errors(org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>)
meth public static org.assimilab.notebook.chart.Panels grids(org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>)
supr java.lang.Object
hfds MATRIX_STRIDE,TIME

CLSS public final org.assimilab.papers.penny2022.PennyClaims
meth public static void addCorner(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>,org.assimilab.papers.penny2022.Forecaster)
meth public static void addCorrelations(org.assimilab.experiment.Claims,java.util.List<java.util.List<org.assimilab.score.ErrorCorrelations>>,org.assimilab.score.ErrorCorrelations)
meth public static void addFilters(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>,org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>,org.assimilab.papers.penny2022.Forecaster)
meth public static void addForecasts(org.assimilab.experiment.Claims,double[],double[],double[])
meth public static void addGrowth(org.assimilab.experiment.Claims,org.assimilab.model.FiniteTimeExponents,org.assimilab.model.FiniteTimeExponents)
meth public static void addLocal(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>,org.assimilab.papers.penny2022.Surrogate)
meth public static void addSearch(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.penny2022.LossTrial>,java.util.List<java.lang.Double>)
meth public static void addVariational(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>,org.assimilab.papers.penny2022.Forecaster)
supr java.lang.Object
hfds ORDERING,PERFECT

CLSS public final org.assimilab.papers.penny2022.PennyTables
meth public !varargs static tech.tablesaw.api.Table parameters(java.util.List<org.assimilab.papers.penny2022.Surrogate>,org.assimilab.experiment.Results<org.assimilab.papers.penny2022.ValidTimeTrial>[])
 anno 0 java.lang.SafeVarargs()
meth public static double[] validTimes(org.assimilab.experiment.Results<org.assimilab.papers.penny2022.ValidTimeTrial>,org.assimilab.papers.penny2022.Forecaster)
meth public static tech.tablesaw.api.Table medians(org.assimilab.experiment.Results<org.assimilab.papers.penny2022.CycleTrial>)
supr java.lang.Object

CLSS public final !enum org.assimilab.papers.penny2022.Ring
fld public final static int HISTORY = 100
fld public final static org.assimilab.papers.penny2022.Ring FORTY
fld public final static org.assimilab.papers.penny2022.Ring SIX
meth public double nrmse(org.assimilab.experiment.Run,org.assimilab.model.Trajectory,int[])
meth public double[] climate()
meth public double[][] errors(org.assimilab.experiment.Run,org.assimilab.model.Trajectory)
meth public int[] observed()
meth public int[] unobserved()
meth public org.assimilab.experiment.Twin twin(double,double,double,double,long)
meth public org.assimilab.model.Lorenz96 model()
meth public org.assimilab.model.Trajectory history(long)
meth public org.assimilab.model.Trajectory test()
meth public org.assimilab.model.Trajectory training(int)
meth public org.assimilab.score.ValidTime validTime()
meth public static org.assimilab.papers.penny2022.Ring valueOf(java.lang.String)
meth public static org.assimilab.papers.penny2022.Ring[] values()
supr java.lang.Enum<org.assimilab.papers.penny2022.Ring>
hfds GAP,SPIN_UP,TEST_STEPS,climate,model,observed,test,trainingSteps

CLSS public abstract interface org.assimilab.papers.penny2022.Scheme
fld public final static double ASSUMED_NOISE = 0.5
innr public final static Insertion
innr public final static Kalman
innr public final static Variational
intf java.io.Serializable
meth public abstract org.assimilab.filter.Method method(org.assimilab.papers.penny2022.Forecaster)
meth public double assumedNoise()

CLSS public final static org.assimilab.papers.penny2022.Scheme$Insertion
 outer org.assimilab.papers.penny2022.Scheme
cons public init()
intf org.assimilab.papers.penny2022.Scheme
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.filter.Method method(org.assimilab.papers.penny2022.Forecaster)
supr java.lang.Record

CLSS public final static org.assimilab.papers.penny2022.Scheme$Kalman
 outer org.assimilab.papers.penny2022.Scheme
cons public init(double,double)
intf org.assimilab.papers.penny2022.Scheme
meth public double assumedNoise()
meth public double inflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.filter.Method method(org.assimilab.papers.penny2022.Forecaster)
meth public static org.assimilab.papers.penny2022.Scheme$Kalman published(org.assimilab.papers.penny2022.Forecaster)
supr java.lang.Record
hfds assumedNoise,inflation

CLSS public final static org.assimilab.papers.penny2022.Scheme$Variational
 outer org.assimilab.papers.penny2022.Scheme
cons public init()
intf org.assimilab.papers.penny2022.Scheme
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public org.assimilab.filter.Method method(org.assimilab.papers.penny2022.Forecaster)
supr java.lang.Record

CLSS public final org.assimilab.papers.penny2022.Starts
cons public init(java.util.List<org.assimilab.model.Trajectory>,java.util.List<org.assimilab.model.Trajectory>)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<org.assimilab.model.Trajectory> futures()
meth public java.util.List<org.assimilab.model.Trajectory> histories()
meth public org.assimilab.model.Ensemble statesOf(org.assimilab.model.Model)
meth public static org.assimilab.papers.penny2022.Starts draw(org.assimilab.model.Trajectory,int,int,long)
supr java.lang.Record
hfds futures,histories

CLSS public final org.assimilab.papers.penny2022.Surrogate
cons public init(java.lang.String,org.assimilab.papers.penny2022.Surrogate$Kind,org.assimilab.reservoir.ReservoirDesign,org.assimilab.reservoir.ReservoirTraining,int,long)
fld public final static org.assimilab.reservoir.PatchLayout PATCHES
innr public final static !enum Kind
intf org.assimilab.papers.penny2022.Forecaster
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int steps()
meth public java.lang.String name()
meth public long seed()
meth public org.assimilab.model.DrivenModel model()
meth public org.assimilab.papers.penny2022.Ring ring()
meth public org.assimilab.papers.penny2022.Surrogate design(org.assimilab.reservoir.ReservoirDesign)
meth public org.assimilab.papers.penny2022.Surrogate kind(org.assimilab.papers.penny2022.Surrogate$Kind)
meth public org.assimilab.papers.penny2022.Surrogate named(java.lang.String)
meth public org.assimilab.papers.penny2022.Surrogate nodes(int)
meth public org.assimilab.papers.penny2022.Surrogate parameters(double,double,double,double)
meth public org.assimilab.papers.penny2022.Surrogate steps(int)
meth public org.assimilab.papers.penny2022.Surrogate$Kind kind()
meth public org.assimilab.reservoir.ReservoirDesign design()
meth public org.assimilab.reservoir.ReservoirTraining training()
meth public static org.assimilab.papers.penny2022.Surrogate model1(long)
meth public static org.assimilab.papers.penny2022.Surrogate model2(long)
meth public static org.assimilab.papers.penny2022.Surrogate model3(long)
meth public static org.assimilab.papers.penny2022.Surrogate smallModel3(long)
supr java.lang.Record
hfds MOST_REMEMBERED,TRAINED,design,kind,name,seed,steps,training

CLSS public final static !enum org.assimilab.papers.penny2022.Surrogate$Kind
 outer org.assimilab.papers.penny2022.Surrogate
fld public final static org.assimilab.papers.penny2022.Surrogate$Kind LOCAL
fld public final static org.assimilab.papers.penny2022.Surrogate$Kind SHARED
fld public final static org.assimilab.papers.penny2022.Surrogate$Kind SINGLE
meth public static org.assimilab.papers.penny2022.Surrogate$Kind valueOf(java.lang.String)
meth public static org.assimilab.papers.penny2022.Surrogate$Kind[] values()
supr java.lang.Enum<org.assimilab.papers.penny2022.Surrogate$Kind>

CLSS public final org.assimilab.papers.penny2022.ValidTimeTrial
cons public init(org.assimilab.papers.penny2022.Forecaster,int,long)
intf org.assimilab.experiment.Trial
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int forecasts()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.penny2022.Forecaster forecaster()
supr java.lang.Record
hfds MOST_STEPS,forecaster,forecasts,seed

CLSS abstract interface org.assimilab.papers.penny2022.package-info

CLSS public final org.assimilab.papers.wikner2021.Comparison
cons public init(org.assimilab.papers.wikner2021.Setting,org.assimilab.papers.wikner2021.Forecasts,org.assimilab.papers.wikner2021.Forecasts)
meth public boolean starred()
meth public double pValue()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public java.lang.String toString()
meth public org.assimilab.math.Summary gain()
meth public org.assimilab.math.Summary ratio()
meth public org.assimilab.papers.wikner2021.Forecasts baseline()
meth public org.assimilab.papers.wikner2021.Forecasts hybrid()
meth public org.assimilab.papers.wikner2021.Setting setting()
meth public static tech.tablesaw.api.Table table(java.util.List<org.assimilab.papers.wikner2021.Comparison>)
supr java.lang.Record
hfds SIGNIFICANCE,baseline,hybrid,setting

CLSS public final org.assimilab.papers.wikner2021.ForecastTrial
cons public init(org.assimilab.papers.wikner2021.Setting,double,int,long)
intf org.assimilab.experiment.Trial
meth public double inflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int forecasts()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.wikner2021.Setting setting()
supr java.lang.Record
hfds forecasts,inflation,seed,setting

CLSS public final org.assimilab.papers.wikner2021.Forecasts
cons public init(double,double[],int)
meth public double inflation()
meth public double[] validTimes()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public int diverged()
meth public java.lang.String toString()
meth public org.assimilab.math.Median median()
supr java.lang.Record
hfds diverged,inflation,validTimes

CLSS public final org.assimilab.papers.wikner2021.IterationTrial
cons public init(org.assimilab.papers.wikner2021.Setting,double,int,int,long)
intf org.assimilab.experiment.Trial
meth public double inflation()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int forecasts()
meth public int iterations()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.wikner2021.Setting setting()
supr java.lang.Record
hfds forecasts,inflation,iterations,seed,setting

CLSS public final org.assimilab.papers.wikner2021.Protocol
cons public init(double,java.util.List<java.lang.Double>,org.assimilab.papers.wikner2021.Protocol$Effort,org.assimilab.papers.wikner2021.Protocol$Effort,boolean)
innr public final static Effort
meth public boolean tuneOnAnalyses()
meth public double exponent()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<java.lang.Double> inflations()
meth public java.util.List<org.assimilab.papers.wikner2021.Comparison> acrossInflations(org.assimilab.experiment.Recording)
meth public java.util.List<org.assimilab.papers.wikner2021.Comparison> acrossInflations(org.assimilab.papers.wikner2021.Setting,long)
meth public java.util.List<org.assimilab.papers.wikner2021.Comparison> compare(java.lang.String,java.util.List<org.assimilab.papers.wikner2021.Setting>,long)
meth public java.util.List<org.assimilab.papers.wikner2021.Comparison> compare(java.lang.String,org.assimilab.experiment.Recording)
meth public org.assimilab.papers.wikner2021.Comparison atBestOf(java.util.List<org.assimilab.papers.wikner2021.Comparison>,long)
meth public org.assimilab.papers.wikner2021.Protocol scoring(org.assimilab.papers.wikner2021.Protocol$Effort)
meth public org.assimilab.papers.wikner2021.Protocol$Effort scoring()
meth public org.assimilab.papers.wikner2021.Protocol$Effort tuning()
supr java.lang.Record
hfds SCORING,SWEEPING,exponent,inflations,scoring,tuneOnAnalyses,tuning
hcls Choice

CLSS public final static org.assimilab.papers.wikner2021.Protocol$Effort
 outer org.assimilab.papers.wikner2021.Protocol
cons public init(int,int)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int forecasts()
meth public int trials()
supr java.lang.Record
hfds forecasts,trials

CLSS public final org.assimilab.papers.wikner2021.Setting
cons public init(org.assimilab.papers.wikner2021.Testbed,double,double,int,int)
intf java.io.Serializable
meth public double modelError()
meth public double noise()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int nodes()
meth public int trainingSteps()
meth public org.assimilab.papers.wikner2021.Setting modelError(double)
meth public org.assimilab.papers.wikner2021.Setting noise(double)
meth public org.assimilab.papers.wikner2021.Setting size(int,int)
meth public org.assimilab.papers.wikner2021.Testbed testbed()
supr java.lang.Record
hfds MEMORY,SYNCHRONISATION,TRAINING,VALID_TIME,modelError,nodes,noise,testbed,trainingSteps

CLSS public final !enum org.assimilab.papers.wikner2021.Testbed
fld public final static org.assimilab.papers.wikner2021.Testbed KS
fld public final static org.assimilab.papers.wikner2021.Testbed LORENZ_X
fld public final static org.assimilab.papers.wikner2021.Testbed LORENZ_XZ
meth public org.assimilab.model.Model model(double)
meth public org.assimilab.papers.wikner2021.Setting published()
meth public static org.assimilab.papers.wikner2021.Testbed valueOf(java.lang.String)
meth public static org.assimilab.papers.wikner2021.Testbed[] values()
supr java.lang.Enum<org.assimilab.papers.wikner2021.Testbed>

CLSS public final org.assimilab.papers.wikner2021.WiknerClaims
meth public static void addInflation(org.assimilab.experiment.Claims,java.util.List<org.assimilab.papers.wikner2021.Comparison>,org.assimilab.papers.wikner2021.Comparison)
meth public static void addIteration(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.wikner2021.IterationTrial>)
meth public static void addKuramotoSivashinsky(org.assimilab.experiment.Claims,java.util.List<org.assimilab.papers.wikner2021.Comparison>)
meth public static void addModelError(org.assimilab.experiment.Claims,java.util.List<org.assimilab.papers.wikner2021.Comparison>,java.util.List<org.assimilab.papers.wikner2021.Comparison>)
meth public static void addNoise(org.assimilab.experiment.Claims,java.util.List<org.assimilab.papers.wikner2021.Comparison>)
supr java.lang.Object
hfds ORDERING,SMALL_LOSS

CLSS abstract interface org.assimilab.papers.wikner2021.package-info

CLSS public final org.assimilab.papers.yang2021.AnalogTrial
cons public init(org.assimilab.papers.yang2021.Setting,int,int,long)
intf org.assimilab.experiment.Trial
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int burnIn()
meth public int cycles()
meth public long seed()
meth public org.assimilab.experiment.Row run()
meth public org.assimilab.papers.yang2021.Setting setting()
supr java.lang.Record
hfds burnIn,cycles,seed,setting

CLSS public final !enum org.assimilab.papers.yang2021.Part
fld public final static org.assimilab.papers.yang2021.Part GRID
fld public final static org.assimilab.papers.yang2021.Part LENGTHS
fld public final static org.assimilab.papers.yang2021.Part SCORES
fld public final static org.assimilab.papers.yang2021.Part STAGES
fld public final static org.assimilab.papers.yang2021.Part TUNING
meth public static org.assimilab.papers.yang2021.Part valueOf(java.lang.String)
meth public static org.assimilab.papers.yang2021.Part[] values()
supr java.lang.Enum<org.assimilab.papers.yang2021.Part>
hfds label

CLSS public final !enum org.assimilab.papers.yang2021.Scheme
fld public final static java.util.List<org.assimilab.papers.yang2021.Scheme> PATCHED
fld public final static org.assimilab.papers.yang2021.Scheme ANENOI
fld public final static org.assimilab.papers.yang2021.Scheme EIGHTH
fld public final static org.assimilab.papers.yang2021.Scheme ENOI
fld public final static org.assimilab.papers.yang2021.Scheme ESRF
fld public final static org.assimilab.papers.yang2021.Scheme PCA
fld public final static org.assimilab.papers.yang2021.Scheme PLAIN
fld public final static org.assimilab.papers.yang2021.Scheme QUARTER
fld public final static org.assimilab.papers.yang2021.Scheme SIXTEENTH
fld public final static org.assimilab.papers.yang2021.Scheme THIRTY_SECOND
fld public final static org.assimilab.papers.yang2021.Scheme TIGHT
fld public final static org.assimilab.papers.yang2021.Scheme TIGHT_PLAIN
fld public final static org.assimilab.papers.yang2021.Scheme WHOLE
meth public java.lang.String toString()
meth public org.assimilab.papers.yang2021.Weights weights()
meth public org.assimilab.papers.yang2021.training.Recipe recipe()
meth public static org.assimilab.papers.yang2021.Scheme valueOf(java.lang.String)
meth public static org.assimilab.papers.yang2021.Scheme[] values()
supr java.lang.Enum<org.assimilab.papers.yang2021.Scheme>
hfds label,publishedReconstruction,publishedRmse,recipe

CLSS public final org.assimilab.papers.yang2021.Setting
cons public init(org.assimilab.papers.yang2021.Scheme,org.assimilab.papers.yang2021.Weights,int,double,double,double,double)
intf java.io.Serializable
meth public double inflation()
meth public double length()
meth public double noise()
meth public double spread()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int members()
meth public org.assimilab.filter.Enoi enoi(org.assimilab.filter.EnsembleSource)
meth public org.assimilab.filter.Filter method()
meth public org.assimilab.filter.Localisation localisation()
meth public org.assimilab.nn.Autoencoder autoencoder()
meth public org.assimilab.papers.yang2021.Scheme scheme()
meth public org.assimilab.papers.yang2021.Weights weights()
supr java.lang.Record
hfds inflation,length,members,noise,scheme,spread,weights

CLSS public final org.assimilab.papers.yang2021.Study
intf org.assimilab.experiment.Tabular
meth public double rmse(org.assimilab.papers.yang2021.Part,org.assimilab.papers.yang2021.Setting)
meth public java.lang.String origin()
meth public java.util.List<org.assimilab.papers.yang2021.AnalogTrial> scoring(org.assimilab.papers.yang2021.Scheme)
meth public java.util.List<org.assimilab.papers.yang2021.Setting> settings(org.assimilab.papers.yang2021.Part,org.assimilab.papers.yang2021.Scheme)
meth public org.assimilab.math.Summary score(org.assimilab.papers.yang2021.Setting)
meth public org.assimilab.papers.yang2021.Setting tuned(org.assimilab.papers.yang2021.Scheme)
meth public org.assimilab.papers.yang2021.Setting tuned(org.assimilab.papers.yang2021.Scheme,int)
meth public static org.assimilab.papers.yang2021.Study current()
meth public static org.assimilab.papers.yang2021.Study recorded()
meth public static void main(java.lang.String[])
meth public tech.tablesaw.api.Table table()
supr java.lang.Object
hfds FILE,outcomes,recorded

CLSS public final org.assimilab.papers.yang2021.Weights
cons public init(java.lang.String,java.lang.String)
intf java.io.Serializable
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String digest()
meth public java.lang.String file()
meth public org.assimilab.nn.Autoencoder read()
meth public static org.assimilab.papers.yang2021.Weights of(java.lang.String)
supr java.lang.Record
hfds NONE,digest,file

CLSS public final org.assimilab.papers.yang2021.YangClaims
meth public static void addScores(org.assimilab.experiment.Claims,org.assimilab.experiment.Results<org.assimilab.papers.yang2021.AnalogTrial>)
meth public static void addSpectra(org.assimilab.experiment.Claims,java.util.List<double[]>)
meth public static void addStudy(org.assimilab.experiment.Claims,org.assimilab.papers.yang2021.Study)
meth public static void addTent(org.assimilab.experiment.Claims,double[],double[])
meth public static void addTraining(org.assimilab.experiment.Claims,org.assimilab.papers.yang2021.Study,java.util.List<double[]>)
supr java.lang.Object
hfds BORROWED,EDDIES_LEARNED,NO_DENSE_LAYER,ORDERING,STRONG_ESRF

CLSS public final org.assimilab.papers.yang2021.YangTables
meth public static tech.tablesaw.api.Table table1(org.assimilab.papers.yang2021.Study,org.assimilab.experiment.Results<org.assimilab.papers.yang2021.AnalogTrial>)
meth public static tech.tablesaw.api.Table table2(org.assimilab.papers.yang2021.Study,double[][])
supr java.lang.Object

CLSS abstract interface org.assimilab.papers.yang2021.package-info

CLSS public final !enum org.assimilab.papers.yang2021.training.Recipe
fld public final static int STEPS = 50000
fld public final static java.util.List<java.lang.Integer> STAGES
fld public final static org.assimilab.papers.yang2021.training.Recipe EIGHTH
fld public final static org.assimilab.papers.yang2021.training.Recipe PLAIN
fld public final static org.assimilab.papers.yang2021.training.Recipe QUARTER
fld public final static org.assimilab.papers.yang2021.training.Recipe SIXTEENTH
fld public final static org.assimilab.papers.yang2021.training.Recipe THIRTY_SECOND
fld public final static org.assimilab.papers.yang2021.training.Recipe TIGHT
fld public final static org.assimilab.papers.yang2021.training.Recipe TIGHT_PLAIN
fld public final static org.assimilab.papers.yang2021.training.Recipe WHOLE
meth public int patchSize()
meth public java.lang.String file()
meth public java.lang.String stem()
meth public java.util.List<java.lang.String> stageFiles()
meth public java.util.List<org.assimilab.nn.Autoencoder> storedStages()
meth public java.util.List<org.assimilab.nn.AutoencoderTraining$Report> storedCurve()
meth public org.assimilab.nn.Autoencoder start(double[][])
meth public org.assimilab.nn.Autoencoder stored()
meth public org.assimilab.nn.AutoencoderTrainer trainer(int)
meth public static org.assimilab.papers.yang2021.training.Recipe of(java.lang.String)
meth public static org.assimilab.papers.yang2021.training.Recipe valueOf(java.lang.String)
meth public static org.assimilab.papers.yang2021.training.Recipe[] values()
supr java.lang.Enum<org.assimilab.papers.yang2021.training.Recipe>
hfds HIDDEN_LAYERS,ROOMY_CODE,STATES_A_STEP,TIGHT_CODE,kind,patches
hcls Layers

CLSS public final org.assimilab.papers.yang2021.training.Retraining
meth public org.assimilab.nn.AutoencoderTraining train(org.assimilab.papers.yang2021.training.Recipe,int)
meth public static org.assimilab.papers.yang2021.training.Retraining into(java.nio.file.Path)
supr java.lang.Object
hfds NOISE_STATES,folder,training,validation

CLSS public final org.assimilab.papers.yang2021.training.Snapshots
meth public static double[][] training(int)
meth public static double[][] validation(int)
supr java.lang.Object
hfds MODEL,RUN

CLSS abstract interface org.assimilab.papers.yang2021.training.package-info

