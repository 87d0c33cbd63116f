// When a clause gets better code. Each step is taken once doing without has cost about what the step will.
//
//   a term ─▶ the kernel's code for a rule ─▶ linked WAM code for the predicate ─▶ WebAssembly
//
// All count work and none reads a clock, so a run can be repeated.

export const enum Threshold {
  /** The kernel compiles a rule from a file at its first call, since that one call may backtrack for long. */
  AssertedRuleCalls = 8,
  /** A fact is only copied and unified, so it gains less. */
  FactCalls = 32,
  /** In a larger table the code of the facts would take several times their memory. */
  CompiledFacts = 64,

  /**
   * A predicate is linked after 2 to this power of calls for each clause without a change: linking a clause takes a
   * quarter of a millisecond while V8 is cold, and saves some 30 ns a call. The power rises each time, up to the last.
   */
  FirstPatience = 13,
  LastPatience = 20,
  /** A call that has more than one candidate, or a retry, counts as this many; one that changes tiers, as that many more. */
  SearchWeight = 4,
  CrossingWeight = 4,
  /** Only linking compiles the goals of `forall/2` and lambdas, and a loop in one clause makes no call that counts. */
  LoopPatience = 6,
  /** So this many clauses that have such loops are linked at their first call: all those of a small program. */
  EagerClauses = 48,
  /** A predicate with more clauses is always called through its table and hash indexes. */
  LinkedClauses = 400,
  /** Likewise with more words, since the compiler's memory is not counted. */
  LinkedWords = 1 << 16,
  /** Beyond this the hash indexes find a fact sooner than the interpreter does. */
  InterpretedFacts = 24,
  /** More facts stay data: their translation would be large, and save little. */
  TranslatedFacts = 200,

  // Translating is reckoned in calls: one that is translated saves about 30 ns, and one that is not takes about 50.
  /** What a WAM instruction costs to translate, with V8's compiling; and in the first module, when the translator is cold. */
  CallsPerFirstInstruction = 5000,
  CallsPerInstruction = 3000,
  /** What a module costs, and the first one more. */
  CallsPerModule = 250000,
  CallsForFirstModule = 300000,
  /** Each module costs this many percent more than the last: V8 takes quadratic time over those that share a table. */
  ModuleGrowth = 15,
  /**
   * A run may end at any moment, so translating may cost only what it has saved so far, and this many percent of the
   * rest of the run. Starting the process takes as long as the calls below.
   */
  RiskedPercent = 12,
  CallsOfStartUp = 2500000,
  /** A call between the tiers costs what translating saves, so a batch takes along what is this many times less hot. */
  CompanionFactor = 32,
  /** For that reason too, a batch must have this many percent of the work that is still interpreted, or be a bargain. */
  CoveredPercent = 75,
  BargainFactor = 12,
  /** And what is left after the first batch saves this many times as much. */
  LeftoverFactor = 3,
  /** All batches are made into one, whose calls are quicker, once the budget is this many times what that costs. */
  MergingFactor = 3,
  /** In nodes of the IR. V8 optimises all of a group, hot or not, so only the batches that were merged have large ones. */
  GroupSize = 1000,
  MergedGroupSize = 4000,
  /** In instructions. A query waits for a module, and Chromium's main thread refuses one of over 8 MB. */
  BatchSize = 4000,
  /** V8 takes more than linear time over a function. */
  PredicateSize = 6000,
  ClauseSize = 1500,
  /** Translated code tries one by one the clauses whose keys are integers beyond 64 bits. */
  BigKeys = 64,

  /** Calls between two safepoints, each of which is a sample. Primes, so that they keep step with no loop. */
  InterpretedSlice = 4093,
  TranslatedSlice = 8191,
  /** A safepoint costs what some 300 calls do while V8 is cold. So after the first few they are rarer, if nothing is watching. */
  ShortSlices = 32,
  LongSlice = 16381,
  /** Likewise for the returns and the backtracking from translated code into the interpreter. */
  CrossingsPerSample = 2039,
  /** The host hears of an exit each time that it has left this many records. */
  ExitHeat = 512,
  /** What a record costs, with the interpreting that follows it; and among how many calls one does no harm. */
  CallsPerRecord = 6,
  CallsPerRareRecord = 600,
  /** Calling so many closures through the table loses what translating one call saves. */
  MissedClosuresPerCall = 2,
  /** An exit from more calls than this is taken to have found the host's stack full. */
  DeepRecords = 64,
  /** A stored predicate that hot code calls is linked if it has had this many calls for each clause. */
  CompanionCalls = 1024,
  /** What is chosen is first watched for this many samples, and one more for so many of its instructions. */
  ObservedSamples = 16,
  InstructionsPerObservedSample = 10,
}
