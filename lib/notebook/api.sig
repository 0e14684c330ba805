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

CLSS public abstract java.lang.Record
cons protected init()
meth public abstract boolean equals(java.lang.Object)
meth public abstract int hashCode()
meth public abstract java.lang.String toString()
supr java.lang.Object

CLSS public final org.assimilab.notebook.Notebook
meth public !varargs static org.assimilab.notebook.chart.Chart plot(org.assimilab.experiment.Run[])
meth public !varargs static org.assimilab.notebook.chart.Panels panels(org.assimilab.notebook.chart.Chart[])
meth public static double[] linspace(double,double,int)
meth public static long seed(long)
meth public static org.assimilab.notebook.chart.Animation animation(int,java.util.function.IntFunction<? extends org.assimilab.notebook.chart.Figure>)
meth public static org.assimilab.notebook.chart.Animation animation(java.util.List<? extends org.assimilab.notebook.chart.Figure>)
meth public static org.assimilab.notebook.chart.Chart chart(java.lang.String,java.lang.String)
meth public static org.assimilab.notebook.chart.Chart plot(double[])
meth public static org.assimilab.notebook.chart.Chart plot(double[],double[])
meth public static org.assimilab.notebook.chart.Chart plot(java.util.List<org.assimilab.experiment.Run>)
meth public static org.assimilab.notebook.chart.Chart plot(org.assimilab.io.TimeSeries)
meth public static org.assimilab.notebook.chart.Chart plot(org.assimilab.model.Trajectory)
meth public static org.assimilab.notebook.chart.Chart plot(org.assimilab.nn.Training)
meth public static org.assimilab.notebook.chart.Chart plot(org.assimilab.score.RankHistogram)
meth public static org.assimilab.notebook.chart.Panels panels(int,java.util.function.IntFunction<org.assimilab.notebook.chart.Chart>)
meth public static org.assimilab.notebook.chart.Panels panels(java.util.List<org.assimilab.notebook.chart.Chart>)
meth public static org.assimilab.notebook.chart.Panels plot(org.assimilab.experiment.ParameterHistory)
meth public static org.assimilab.notebook.chart.Sketch sketch()
meth public static org.assimilab.notebook.chart.Slider slider(java.lang.String,double[],java.util.function.DoubleFunction<? extends org.assimilab.notebook.chart.Figure>)
meth public static org.assimilab.notebook.chart.Slider slider(java.lang.String,int[],java.util.function.IntFunction<? extends org.assimilab.notebook.chart.Figure>)
supr java.lang.Object

CLSS public final org.assimilab.notebook.chart.Animation
cons public init(java.util.List<? extends org.assimilab.notebook.chart.Figure>)
meth public java.lang.String toString()
meth public org.assimilab.notebook.chart.Animation secondsEach(double)
supr org.assimilab.notebook.chart.Flipbook
hfds secondsEach

CLSS public abstract org.assimilab.notebook.chart.Axes<%0 extends java.lang.Object>
meth public !varargs {org.assimilab.notebook.chart.Axes%0} ticksX(double[])
meth public !varargs {org.assimilab.notebook.chart.Axes%0} ticksY(double[])
meth public {org.assimilab.notebook.chart.Axes%0} colourRange(double,double)
meth public {org.assimilab.notebook.chart.Axes%0} diverging()
meth public {org.assimilab.notebook.chart.Axes%0} equalAspect()
meth public {org.assimilab.notebook.chart.Axes%0} freeAspect()
meth public {org.assimilab.notebook.chart.Axes%0} labels(java.lang.String,java.lang.String)
meth public {org.assimilab.notebook.chart.Axes%0} logColours()
meth public {org.assimilab.notebook.chart.Axes%0} logX()
meth public {org.assimilab.notebook.chart.Axes%0} logY()
meth public {org.assimilab.notebook.chart.Axes%0} noLegend()
meth public {org.assimilab.notebook.chart.Axes%0} note(java.lang.String)
meth public {org.assimilab.notebook.chart.Axes%0} rangeX(double,double)
meth public {org.assimilab.notebook.chart.Axes%0} rangeY(double,double)
meth public {org.assimilab.notebook.chart.Axes%0} size(int,int)
meth public {org.assimilab.notebook.chart.Axes%0} smooth()
meth public {org.assimilab.notebook.chart.Axes%0} title(java.lang.String)
supr org.assimilab.notebook.chart.Figure
hfds settings

CLSS public final org.assimilab.notebook.chart.Chart
cons public init(java.lang.String,java.lang.String)
meth public !varargs org.assimilab.notebook.chart.Chart bars(java.lang.String,double[])
meth public !varargs org.assimilab.notebook.chart.Chart boxes(java.lang.String,double[][])
meth public !varargs org.assimilab.notebook.chart.Chart categories(double[])
meth public !varargs org.assimilab.notebook.chart.Chart categories(java.lang.String[])
meth public java.lang.String toString()
meth public org.assimilab.notebook.chart.Chart band(java.lang.String,double[],double[],double[])
meth public org.assimilab.notebook.chart.Chart bars(java.lang.String,double[],double[])
meth public org.assimilab.notebook.chart.Chart bins(int)
meth public org.assimilab.notebook.chart.Chart boxes(java.lang.String,double[][],double)
meth public org.assimilab.notebook.chart.Chart colour(java.lang.String)
meth public org.assimilab.notebook.chart.Chart colourOf(java.lang.String)
meth public org.assimilab.notebook.chart.Chart contours(int)
meth public org.assimilab.notebook.chart.Chart contours(java.lang.String,double[][],int)
meth public org.assimilab.notebook.chart.Chart dashed()
meth public org.assimilab.notebook.chart.Chart density()
meth public org.assimilab.notebook.chart.Chart dotted()
meth public org.assimilab.notebook.chart.Chart errorBars(java.lang.String,double[],double[],double[])
meth public org.assimilab.notebook.chart.Chart faint()
meth public org.assimilab.notebook.chart.Chart field(java.lang.String,double[],double[],double[][])
meth public org.assimilab.notebook.chart.Chart field(java.lang.String,double[],double[][])
meth public org.assimilab.notebook.chart.Chart grid(java.lang.String,double[],double[],double[][])
meth public org.assimilab.notebook.chart.Chart histogram(java.lang.String,double[])
meth public org.assimilab.notebook.chart.Chart histogram(java.lang.String,double[],double[])
meth public org.assimilab.notebook.chart.Chart horizontal(java.lang.String,double)
meth public org.assimilab.notebook.chart.Chart line(java.lang.String,double[])
meth public org.assimilab.notebook.chart.Chart line(java.lang.String,double[],double[])
meth public org.assimilab.notebook.chart.Chart line(java.lang.String,double[],java.util.function.DoubleUnaryOperator)
meth public org.assimilab.notebook.chart.Chart lineWithBand(java.lang.String,double[],double[],double[])
meth public org.assimilab.notebook.chart.Chart lines(java.lang.String,double[],double[][])
meth public org.assimilab.notebook.chart.Chart map(java.lang.String,double[],double[],double[][])
meth public org.assimilab.notebook.chart.Chart map(java.lang.String,double[][])
meth public org.assimilab.notebook.chart.Chart markers()
meth public org.assimilab.notebook.chart.Chart matrix(java.lang.String,double[][])
meth public org.assimilab.notebook.chart.Chart points(java.lang.String,double[],double[])
meth public org.assimilab.notebook.chart.Chart points(java.lang.String,double[],double[],double[])
meth public org.assimilab.notebook.chart.Chart solid()
meth public org.assimilab.notebook.chart.Chart text(java.lang.String,double,double)
meth public org.assimilab.notebook.chart.Chart thickness(double)
meth public org.assimilab.notebook.chart.Chart vertical(java.lang.String,double)
supr org.assimilab.notebook.chart.Axes<org.assimilab.notebook.chart.Chart>

CLSS public abstract org.assimilab.notebook.chart.Figure
innr public final static Inline
meth public java.awt.image.BufferedImage image(double)
meth public java.lang.String svg()
meth public org.assimilab.notebook.chart.Figure save(java.lang.String)
meth public org.assimilab.notebook.chart.Figure save(java.nio.file.Path)
meth public org.assimilab.notebook.chart.Figure$Inline inline()
meth public static org.assimilab.notebook.chart.Figure of(org.knowm.xchart.internal.chartpart.Chart<?,?>)
supr java.lang.Object
hfds chosenSize

CLSS public final static org.assimilab.notebook.chart.Figure$Inline
 outer org.assimilab.notebook.chart.Figure
cons public init(java.lang.String,byte[],int,int)
meth public byte[] bytes()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int height()
meth public int width()
meth public java.lang.String mimeType()
supr java.lang.Record
hfds bytes,height,mimeType,width

CLSS public abstract org.assimilab.notebook.chart.Flipbook
fld public final static int MOST_FRAMES = 300
meth public java.lang.String html()
meth public org.assimilab.notebook.chart.Figure$Inline gif()
supr org.assimilab.notebook.chart.Figure
hfds frames

CLSS public final org.assimilab.notebook.chart.Palette
meth public static void fix(java.lang.String,java.lang.String)
supr java.lang.Object
hfds FIXED,NAMED,OWNERS,REMEMBERED,ROLES,SERIES,STRONG

CLSS public final org.assimilab.notebook.chart.Panels
cons public init(java.util.List<org.assimilab.notebook.chart.Chart>)
fld public final static int MOST_CHARTS = 26
meth public java.lang.String toString()
meth public org.assimilab.notebook.chart.Panels columns(int)
meth public org.assimilab.notebook.chart.Panels sharedColours()
meth public org.assimilab.notebook.chart.Panels sharedX()
meth public org.assimilab.notebook.chart.Panels sharedY()
meth public org.assimilab.notebook.chart.Panels size(int,int)
meth public org.assimilab.notebook.chart.Panels title(java.lang.String)
supr org.assimilab.notebook.chart.Figure
hfds charts,columns,sharedColours,sharedX,sharedY,title

CLSS public final org.assimilab.notebook.chart.Sketch
cons public init()
meth public java.lang.String toString()
meth public org.assimilab.notebook.chart.Sketch arrow(java.lang.String,java.lang.String)
meth public org.assimilab.notebook.chart.Sketch arrow(java.lang.String,java.lang.String,java.lang.String)
meth public org.assimilab.notebook.chart.Sketch box(java.lang.String,double,double)
meth public org.assimilab.notebook.chart.Sketch box(java.lang.String,double,double,java.lang.String)
meth public org.assimilab.notebook.chart.Sketch title(java.lang.String)
supr org.assimilab.notebook.chart.Figure
hfds DETOUR,MARGIN,TEXT_WIDTH,arrows,boxes,title
hcls Arrow,Box

CLSS public final org.assimilab.notebook.chart.Slider
cons public init(java.lang.String,double[],java.util.function.DoubleFunction<? extends org.assimilab.notebook.chart.Figure>)
meth public java.lang.String toString()
meth public org.assimilab.notebook.chart.Slider startAt(double)
supr org.assimilab.notebook.chart.Flipbook
hfds CAPTION_HEIGHT,labels,name,start,values

CLSS abstract interface org.assimilab.notebook.chart.package-info

CLSS public final org.assimilab.notebook.exercise.Exercise<%0 extends java.lang.Object>
innr public final static Builder
meth public java.lang.String name()
meth public java.lang.String toString()
meth public java.util.List<java.lang.String> diagnoses()
supr java.lang.Object
hfds examiner,lab,latest,section,tried

CLSS public final static org.assimilab.notebook.exercise.Exercise$Builder<%0 extends java.lang.Object>
 outer org.assimilab.notebook.exercise.Exercise
meth public !varargs org.assimilab.notebook.exercise.Exercise$Builder<{org.assimilab.notebook.exercise.Exercise$Builder%0}> example(java.lang.Object[])
meth public org.assimilab.notebook.exercise.Exercise$Builder<{org.assimilab.notebook.exercise.Exercise$Builder%0}> demand(java.util.function.Function<{org.assimilab.notebook.exercise.Exercise$Builder%0},java.util.Optional<java.lang.String>>)
meth public org.assimilab.notebook.exercise.Exercise$Builder<{org.assimilab.notebook.exercise.Exercise$Builder%0}> mistake(java.lang.String,{org.assimilab.notebook.exercise.Exercise$Builder%0})
meth public org.assimilab.notebook.exercise.Exercise$Builder<{org.assimilab.notebook.exercise.Exercise$Builder%0}> random(java.util.function.Function<java.util.random.RandomGenerator,java.util.List<?>>)
meth public org.assimilab.notebook.exercise.Exercise$Builder<{org.assimilab.notebook.exercise.Exercise$Builder%0}> tolerance(double)
meth public org.assimilab.notebook.exercise.Exercise$Builder<{org.assimilab.notebook.exercise.Exercise$Builder%0}> writes(java.lang.String)
meth public org.assimilab.notebook.exercise.Exercise<{org.assimilab.notebook.exercise.Exercise$Builder%0}> solution({org.assimilab.notebook.exercise.Exercise$Builder%0})
supr java.lang.Object
hfds RANDOM_INPUTS,demands,inputs,lab,mistakes,section,signature,tolerance

CLSS public final org.assimilab.notebook.exercise.Exercises
meth public static <%0 extends java.lang.Object> void check(org.assimilab.notebook.exercise.Exercise<{%%0}>,{%%0})
meth public static <%0 extends java.lang.Object> {%%0} todo()
meth public static <%0 extends java.lang.Object> {%%0} yoursOrOurs(org.assimilab.notebook.exercise.Exercise<{%%0}>)
meth public static void answer(org.assimilab.notebook.exercise.Exercise<?>)
meth public static void hint(org.assimilab.notebook.exercise.Exercise<?>)
meth public static void hint(org.assimilab.notebook.exercise.Exercise<?>,int)
meth public static void progress(org.assimilab.notebook.exercise.Lab)
supr java.lang.Object

CLSS public final org.assimilab.notebook.exercise.Lab
meth public !varargs <%0 extends java.lang.Object> org.assimilab.notebook.exercise.Exercise$Builder<{%%0}> exercise(java.lang.String,java.lang.Class<{%%0}>,java.lang.String[])
meth public java.lang.String toString()
meth public java.util.List<org.assimilab.notebook.exercise.Exercise<?>> exercises()
meth public static org.assimilab.notebook.exercise.Lab of(java.lang.String,java.lang.Class<?>)
supr java.lang.Object
hfds exercises,guide,name

CLSS abstract interface org.assimilab.notebook.exercise.package-info

CLSS abstract interface org.assimilab.notebook.package-info

