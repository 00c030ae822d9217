// The tuned numbers that choose the integrator's steps. Those that only decide a warning stand in
// ../diagnostics. test/external/adaptive.check.ts holds every base of the catalogue to ten times the
// tolerance; run it and the benchmarks after a change here.

// The error estimate. It is calibrated on scalar test equations.

/** An estimate is scaled until the error is at most this many times as large. */
export const MOST_EXCESS = 0.7;
/**
 * Beyond this |z|, a plain implicit method damps the error of each step within the next. Those
 * errors do not add up, so they count by this weight. With 1, Radau IIA takes 1.6 times the steps.
 */
export const DAMPED = { from: 3, weight: 0.18 };
/**
 * Steps grow where an estimate passes through zero. The stiffest unknowns of a plain explicit method
 * show that at once, so their errors count more. With 1, Dormand and Prince's pair errs by 13 times
 * the tolerance on a periodic table.
 */
export const NEAR_INSTABILITY = { from: 0.5, weight: 2.5 };
/** Published weights are given up if they would take this many times the steps of derived ones. */
export const MOST_STEPS_FOR_PUBLISHED = 2.5;
/** Nor are they preferred if they understate the error this much. That saves up to 2.7 times. */
export const MOST_SCALE = 300;
/**
 * Stages that begin inside the step miss a kink of f before the first, by up to 1,600 tolerances. An
 * estimate with the slope at the start sees it. It counts by this share, and so decides little else.
 */
export const START_SHARE = 0.1;
/** The calibration allows for a solution that travels this many times its size. */
export const FREE_TRAVEL = 4;
/** Beyond that the estimate is scaled up. Damping is not known, so this bounds the extra steps. */
export const MOST_ACCUMULATION = 5;
/** Nor is a relative tolerance tightened below this, which is near the rounding of the estimate. */
export const FINEST_TIGHTENED = 1e-13;
/** The errors that an estimate must cover: those of the tolerances that the manual promises. */
export const SAMPLED_ERRORS = { least: 1e-11, most: 1e-2 };
/** Estimates are compared by the steps that they would take at the tolerances in common use. */
export const USUAL_ERRORS = { least: 1e-9, most: 1e-4 };
/** A further solve or slope counts as this share of a step, so that the simpler estimate wins a tie. */
export const EXTRA_SOLVE = 0.05;

// Unknowns of index 2.

/**
 * Unknowns of index 2 keep the tolerance on steps down to this share of the span. Below it their
 * rounding errors, which grow like 1/h, would drive the step to zero.
 */
export const INDEX_STEP = 1e-3;
/** Nor are they held below this many times ε · span/h, which is about the rounding of their estimate. */
export const INDEX_ROUNDING = 1500;
/**
 * The first corrected steps judge them by the embedded method, which fades out towards this
 * tolerance. There its rounding would drive the step to zero.
 */
export const INDEX_START = 1e-11;

// The nodes of g, and output inside a step.

/** A companion keeps nodes whose interpolant magnifies errors no more than this. */
export const MOST_LEBESGUE_CONSTANT = 4;
/** Higher derivatives of an interpolant on one step are mostly the rounding of g. */
export const HIGHEST_ORDER = 12;
/** Nodes on the ends of other steps are given up if they make the weights this much larger. */
export const MOST_WEIGHT_GROWTH = 1e3;
/** Above this order, the series of the flow loses too many digits. */
export const HIGHEST_FLOW_ORDER = 10;
/** With a singular M, a shorter share of a step would magnify what y misses of a constraint. */
export const SHORTEST_SIDE_STEP = 0.02;

// Step sizes.

/** The share of the tolerance that the steps aim at: Hairer and Wanner's 0.9^k, for k = 5. */
export const AIM = 0.6;
/**
 * A size is kept, with its factors, until its estimate is expected to pass this. A new size at every
 * step costs up to 3 times as much on a grid.
 */
export const MOST_HELD = 0.95;
/**
 * The next estimate is expected to rise as the latest did, but by this factor at most. Without that,
 * the classic stiff problems cost up to 1.2 times as much.
 */
export const MOST_TREND = 3;
/** The costliest factors are made for a step that is shorter by this share. That saves up to 15%. */
export const MOST_MARGIN = 0.3;
/** Bounds on the ratio of a step to the last, and the ratio where a step gave no estimate. */
export const GROWTH = { least: 0.01, most: 10, afterFailure: 0.25 };
/** Rough costs in solves, where the factors have this many entries in a row. */
export const COST = {
  factorization: (entries: number): number => 4 + 0.6 * entries,
  valueOfF: (entries: number): number => 10 / entries,
};
/** Unless the caller says otherwise there are at least this many steps, so that pulses are seen. */
export const FEWEST_STEPS = 10;
/** The share of its stability interval that a base may use. At the very end, errors do not decay. */
export const STABLE_SHARE = 0.85;
/** Iterations for that limit at the start, and then every few steps, each costing a value of f. */
export const POWER_METHOD = { first: 30, later: 2, every: 8 };

// Newton's method.

/** An adaptive step is cut after few iterations. A fixed one has no other way, and goes on longer. */
export const MOST_ITERATIONS = { adaptive: 10, fixed: 200 };
/**
 * After a step whose iteration contracted more slowly than this, J is taken afresh. With 0.01 or
 * 0.3, adaptive runs cost up to 1.2 times as much.
 */
export const SLOW_RATE = { adaptive: 0.1, fixed: 0.02 };
/**
 * The iteration's errors add up over the steps, and tight tolerances take many. So it ends at this
 * share of the tolerance, or at this power of it if that is less. Coupled stages have a far higher
 * order than their estimate, and keep it with RADAU5's square root.
 */
export const ITERATION_GOAL = { share: 0.01, single: 0.25, coupled: 0.5 };
/** A row of J may be this many times too large, and Newton's corrections still show the error. */
export const MOST_JACOBIAN_EXCESS = 20;
/**
 * Above these rates of contraction, a fixed step takes J afresh, a small change is rounding, and an
 * adaptive step is cut, since its iterations would not suffice.
 */
export const RATE = { renewed: 0.3, stalled: 0.5, failed: 0.9 };
/**
 * A solved stage improves the guess of another unless its error would be magnified by more than this.
 * From c = 0.2 to 1 at degree 5 the factor is 20.
 */
export const MOST_GUESS_SHARE = 100;

// An explicit f.

/**
 * The spectral radius of (M − γhL)⁻¹ h ∂f/∂y from which stability keeps the steps short. Explicit
 * stages are stable up to 2 or 3, and adaptive steps swing about that limit. The interval of the
 * predictor and corrector shrinks by about a third with each order.
 */
export const STIFFNESS_LIMIT = {
  stages: (): number => 1.2,
  predictorCorrector: (order: number): number => Math.min(0.3, 1.2 * 0.7 ** order),
};

// Schemes with a past.

/**
 * Earlier steps serve as nodes unless extrapolation from them magnifies errors this many times more
 * than on equal steps. The history correction feeds such errors back, so it allows less.
 */
export const MOST_MAGNIFICATION = { predictorCorrector: 300, history: 30 };
/** After enough equal steps, a corrected step may be this many times as long as the last. */
export const MOST_JUMP = 2;
/** After a long step without the correction has failed, the next must differ from it by this factor. */
export const PLAIN_RETRY = 8;

// Rosenbrock methods.

/** The least error constant that is assumed where no embedded weights show the stiff errors. */
export const LEAST_ALONE = 0.1;
/** Stiff errors do not add up over the steps, so they may exceed the estimate by this factor. */
export const MOST_STIFF_EXCESS = 3;
/** In adaptive steps, a W method keeps its Jacobian for this many steps of one size. */
export const STEPS_OF_A_W_METHOD = 10;
/** The tries from one point after which a pattern that was found by trial is sought again. */
export const DOUBTFUL_TRIES = 4;
/**
 * The spacing of a difference in t, as a share of the step. The truncation error is then far below that
 * of the method, and the rounding of the values is magnified by no more than a few hundred.
 */
export const TIME_SPACING = 1 / 32;

// Runs that go badly.

/** A stiff f is worth Newton's method, or a warning, if it leaves this many steps to take. */
export const STIFF_STEPS_LEFT = 100;
/**
 * So many first steps are each tested. Without that, Robertson's problem blows up in 28 of 64 runs
 * whose atol exceeds its stiff unknown.
 */
export const WATCHED_STEPS = 8;
/** With an f that is too stiff, a run that would take more steps than this is ended. */
export const MOST_STIFF_STEPS = 1e6;
/**
 * On a jump of f in y, a solution chatters. A run is ended if it rejects this share of its steps, no
 * step changes y by this many tolerances, the steps have fallen to this share of the longest, and
 * it would take this many of them.
 */
export const CHATTER = { rejected: 0.1, change: 10, size: 0.01, steps: 1e5 };
/**
 * A run is not judged by its pace before it has taken these steps, and these steps times unknowns,
 * which is a few seconds. A transient may need short steps that long.
 */
export const PATIENCE = { steps: 2048, work: 2e6 };
