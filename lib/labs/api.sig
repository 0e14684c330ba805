#Signature file v4.1
#Version 1.0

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

CLSS public final org.assimilab.labs.Matrices
meth public !varargs static org.ejml.simple.SimpleMatrix matrix(int,double[])
meth public static double[][] randomRows(java.util.random.RandomGenerator,int,int)
meth public static org.ejml.simple.SimpleMatrix kalmanGain(org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix)
meth public static org.ejml.simple.SimpleMatrix randomCovariance(java.util.random.RandomGenerator,int)
meth public static org.ejml.simple.SimpleMatrix randomMatrix(java.util.random.RandomGenerator,int,int)
supr java.lang.Object

CLSS public final org.assimilab.labs.chaos.ChaosLab
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.chaos.ChaosLab$Horizon> HORIZON
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.chaos.ChaosLab$OfTwo> DISTANCE
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.chaos.ChaosLab$OfTwo> GROWTH_RATE
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.chaos.ChaosLab$Scheme> EULER
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.chaos.ChaosLab$Scheme> RUNGE_KUTTA
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.chaos.ChaosLab$Spread> SPREAD
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.model.Tendency> LORENZ
fld public final static org.assimilab.notebook.exercise.Lab LAB
innr public abstract interface static Horizon
innr public abstract interface static OfTwo
innr public abstract interface static Scheme
innr public abstract interface static Spread
supr java.lang.Object
hfds BUTTERFLY

CLSS public abstract interface static org.assimilab.labs.chaos.ChaosLab$Horizon
 outer org.assimilab.labs.chaos.ChaosLab
meth public abstract double of(double[],double[],double)

CLSS public abstract interface static org.assimilab.labs.chaos.ChaosLab$OfTwo
 outer org.assimilab.labs.chaos.ChaosLab
meth public abstract double of(double[],double[])

CLSS public abstract interface static org.assimilab.labs.chaos.ChaosLab$Scheme
 outer org.assimilab.labs.chaos.ChaosLab
meth public abstract double[] step(org.assimilab.model.Tendency,double[],double)

CLSS public abstract interface static org.assimilab.labs.chaos.ChaosLab$Spread
 outer org.assimilab.labs.chaos.ChaosLab
meth public abstract double of(double[][])

CLSS abstract interface org.assimilab.labs.chaos.package-info

CLSS public final org.assimilab.labs.enkf.EnkfLab
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.enkf.EnkfLab$Adjustment> INFLATE
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.enkf.EnkfLab$Adjustment> LOCALISE
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.enkf.EnkfLab$EnsembleUpdate> ANALYSE
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.enkf.EnkfLab$Perturbation> PERTURB
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.enkf.EnkfLab$Statistic> COVARIANCE
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.model.Tendency> AUGMENT
fld public final static org.assimilab.notebook.exercise.Lab LAB
innr public abstract interface static Adjustment
innr public abstract interface static EnsembleUpdate
innr public abstract interface static Perturbation
innr public abstract interface static Statistic
supr java.lang.Object
hfds THREE_MEMBERS

CLSS public abstract interface static org.assimilab.labs.enkf.EnkfLab$Adjustment
 outer org.assimilab.labs.enkf.EnkfLab
meth public abstract org.ejml.simple.SimpleMatrix of(org.ejml.simple.SimpleMatrix,double)

CLSS public abstract interface static org.assimilab.labs.enkf.EnkfLab$EnsembleUpdate
 outer org.assimilab.labs.enkf.EnkfLab
meth public abstract org.ejml.simple.SimpleMatrix of(org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix)

CLSS public abstract interface static org.assimilab.labs.enkf.EnkfLab$Perturbation
 outer org.assimilab.labs.enkf.EnkfLab
meth public abstract org.ejml.simple.SimpleMatrix of(double[],double,int,java.util.random.RandomGenerator)

CLSS public abstract interface static org.assimilab.labs.enkf.EnkfLab$Statistic
 outer org.assimilab.labs.enkf.EnkfLab
meth public abstract org.ejml.simple.SimpleMatrix of(org.ejml.simple.SimpleMatrix)

CLSS abstract interface org.assimilab.labs.enkf.package-info

CLSS public final org.assimilab.labs.kalman.KalmanLab
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.kalman.KalmanLab$Density> GAUSSIAN
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.kalman.KalmanLab$Evidence> LIKELIHOOD
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.kalman.KalmanLab$GridRule> BAYES
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.kalman.KalmanLab$LevelFilter> FILTER
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.kalman.KalmanLab$MatrixFormula> FORECAST
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.kalman.KalmanLab$MatrixFormula> GAIN
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.kalman.KalmanLab$ScalarUpdate> UPDATE
fld public final static org.assimilab.notebook.exercise.Lab LAB
innr public abstract interface static Density
innr public abstract interface static Evidence
innr public abstract interface static GridRule
innr public abstract interface static LevelFilter
innr public abstract interface static MatrixFormula
innr public abstract interface static ScalarUpdate
supr java.lang.Object

CLSS public abstract interface static org.assimilab.labs.kalman.KalmanLab$Density
 outer org.assimilab.labs.kalman.KalmanLab
meth public abstract double at(double,double,double)

CLSS public abstract interface static org.assimilab.labs.kalman.KalmanLab$Evidence
 outer org.assimilab.labs.kalman.KalmanLab
meth public abstract double of(double[],double[])

CLSS public abstract interface static org.assimilab.labs.kalman.KalmanLab$GridRule
 outer org.assimilab.labs.kalman.KalmanLab
meth public abstract double[] posterior(double[],double[],double)

CLSS public abstract interface static org.assimilab.labs.kalman.KalmanLab$LevelFilter
 outer org.assimilab.labs.kalman.KalmanLab
meth public abstract double[][] run(double[],double,double,double,double)

CLSS public abstract interface static org.assimilab.labs.kalman.KalmanLab$MatrixFormula
 outer org.assimilab.labs.kalman.KalmanLab
meth public abstract org.ejml.simple.SimpleMatrix of(org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix)

CLSS public abstract interface static org.assimilab.labs.kalman.KalmanLab$ScalarUpdate
 outer org.assimilab.labs.kalman.KalmanLab
meth public abstract double[] of(double,double,double,double)

CLSS abstract interface org.assimilab.labs.kalman.package-info

CLSS public final org.assimilab.labs.networks.NetworksLab
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.networks.NetworksLab$Analogs> ANALOGS
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.networks.NetworksLab$Backward> BACKWARD
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.networks.NetworksLab$Corrected> CORRECTED
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.networks.NetworksLab$Increments> INCREMENTS
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.networks.NetworksLab$Neurons> NETWORK
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.networks.NetworksLab$Paired> PAIRED
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.networks.NetworksLab$Tuner> TUNE
fld public final static org.assimilab.notebook.exercise.Lab LAB
innr public abstract interface static Analogs
innr public abstract interface static Backward
innr public abstract interface static Contestant
innr public abstract interface static Corrected
innr public abstract interface static Half
innr public abstract interface static Increments
innr public abstract interface static Neurons
innr public abstract interface static Paired
innr public abstract interface static Tuner
supr java.lang.Object
hfds CUBE,DECAY,FIRST_TWO,VALLEY,WITH_PRODUCT

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Analogs
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract double[][] members(org.assimilab.labs.networks.NetworksLab$Half,org.assimilab.labs.networks.NetworksLab$Half,double[],double[][],double)

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Backward
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract double[][] gradient(double[][],double,double)

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Contestant
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract double error(double,int)

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Corrected
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract void rate(org.assimilab.model.Tendency,java.util.function.DoubleUnaryOperator,double[],double[])

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Half
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract double[] of(double[])

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Increments
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract double[][] rates(double[][],double[][],double)

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Neurons
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract double at(double[][],double)

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Paired
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract double[] difference(double[],double[])

CLSS public abstract interface static org.assimilab.labs.networks.NetworksLab$Tuner
 outer org.assimilab.labs.networks.NetworksLab
meth public abstract double best(org.assimilab.labs.networks.NetworksLab$Contestant,double[],int)

CLSS abstract interface org.assimilab.labs.networks.package-info

CLSS abstract interface org.assimilab.labs.package-info

CLSS public final org.assimilab.labs.reservoirs.ReservoirsLab
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.reservoirs.ReservoirsLab$ClosedLoop> FORECAST
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.reservoirs.ReservoirsLab$Equation> UPDATE
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.reservoirs.ReservoirsLab$Insertion> INSERT
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.reservoirs.ReservoirsLab$Listener> LISTEN
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.reservoirs.ReservoirsLab$Peaks> PEAKS
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.reservoirs.ReservoirsLab$Regression> READOUT
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.reservoirs.ReservoirsLab$Targets> TARGETS
fld public final static org.assimilab.notebook.exercise.Lab LAB
innr public abstract interface static ClosedLoop
innr public abstract interface static Equation
innr public abstract interface static Insertion
innr public abstract interface static Listener
innr public abstract interface static Peaks
innr public abstract interface static Regression
innr public abstract interface static Targets
innr public abstract interface static Update
supr java.lang.Object
hfds HALVING

CLSS public abstract interface static org.assimilab.labs.reservoirs.ReservoirsLab$ClosedLoop
 outer org.assimilab.labs.reservoirs.ReservoirsLab
meth public abstract double[][] run(org.assimilab.labs.reservoirs.ReservoirsLab$Update,double[][],double[],int)

CLSS public abstract interface static org.assimilab.labs.reservoirs.ReservoirsLab$Equation
 outer org.assimilab.labs.reservoirs.ReservoirsLab
meth public abstract double[] next(double[][],double[][],double[],double[],double[])

CLSS public abstract interface static org.assimilab.labs.reservoirs.ReservoirsLab$Insertion
 outer org.assimilab.labs.reservoirs.ReservoirsLab
meth public abstract double[][] run(org.assimilab.labs.reservoirs.ReservoirsLab$Update,double[][],double[],double[])

CLSS public abstract interface static org.assimilab.labs.reservoirs.ReservoirsLab$Listener
 outer org.assimilab.labs.reservoirs.ReservoirsLab
meth public abstract double[][] states(org.assimilab.labs.reservoirs.ReservoirsLab$Update,double[],double[][])

CLSS public abstract interface static org.assimilab.labs.reservoirs.ReservoirsLab$Peaks
 outer org.assimilab.labs.reservoirs.ReservoirsLab
meth public abstract double[] of(double[])

CLSS public abstract interface static org.assimilab.labs.reservoirs.ReservoirsLab$Regression
 outer org.assimilab.labs.reservoirs.ReservoirsLab
meth public abstract org.ejml.simple.SimpleMatrix fit(org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,double)

CLSS public abstract interface static org.assimilab.labs.reservoirs.ReservoirsLab$Targets
 outer org.assimilab.labs.reservoirs.ReservoirsLab
meth public abstract double[][] of(double[][],int)

CLSS public abstract interface static org.assimilab.labs.reservoirs.ReservoirsLab$Update
 outer org.assimilab.labs.reservoirs.ReservoirsLab
meth public abstract double[] next(double[],double[])

CLSS abstract interface org.assimilab.labs.reservoirs.package-info

CLSS public final org.assimilab.labs.variational.VariationalLab
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.variational.VariationalLab$Cost> COST
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.variational.VariationalLab$Descent> DESCENT
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.variational.VariationalLab$Gradient> GRADIENT
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.variational.VariationalLab$GradientTest> GRADIENT_TEST
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.variational.VariationalLab$Linear> ADJOINT
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.variational.VariationalLab$Linear> TANGENT
fld public final static org.assimilab.notebook.exercise.Exercise<org.assimilab.labs.variational.VariationalLab$WindowGradient> SWEEP
fld public final static org.assimilab.notebook.exercise.Lab LAB
innr public abstract interface static Cost
innr public abstract interface static Descent
innr public abstract interface static Gradient
innr public abstract interface static GradientTest
innr public abstract interface static Linear
innr public abstract interface static Objective
innr public abstract interface static WindowGradient
supr java.lang.Object
hfds BOWL,BUTTERFLY,DT

CLSS public abstract interface static org.assimilab.labs.variational.VariationalLab$Cost
 outer org.assimilab.labs.variational.VariationalLab
meth public abstract double at(org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix)

CLSS public abstract interface static org.assimilab.labs.variational.VariationalLab$Descent
 outer org.assimilab.labs.variational.VariationalLab
meth public abstract double[] step(org.assimilab.labs.variational.VariationalLab$Objective,double[],double[],double)

CLSS public abstract interface static org.assimilab.labs.variational.VariationalLab$Gradient
 outer org.assimilab.labs.variational.VariationalLab
meth public abstract org.ejml.simple.SimpleMatrix at(org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix,org.ejml.simple.SimpleMatrix)

CLSS public abstract interface static org.assimilab.labs.variational.VariationalLab$GradientTest
 outer org.assimilab.labs.variational.VariationalLab
meth public abstract double ratio(org.assimilab.labs.variational.VariationalLab$Objective,double[],double[],double[],double)

CLSS public abstract interface static org.assimilab.labs.variational.VariationalLab$Linear
 outer org.assimilab.labs.variational.VariationalLab
meth public abstract double[] times(double[],double[])

CLSS public abstract interface static org.assimilab.labs.variational.VariationalLab$Objective
 outer org.assimilab.labs.variational.VariationalLab
meth public abstract double at(double[])

CLSS public abstract interface static org.assimilab.labs.variational.VariationalLab$WindowGradient
 outer org.assimilab.labs.variational.VariationalLab
meth public abstract double[] at(double[],double[],double,double[],double)

CLSS abstract interface org.assimilab.labs.variational.package-info

