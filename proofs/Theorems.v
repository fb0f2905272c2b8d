(** Every headline statement, without its proof. They are about the models in [semantics], [methods] and [engine], and
    never about the Rust: docs/proofs.md says how they are compared. The folder [examples] meets the hypotheses of
    each theorem, and shows what goes wrong without them.

    The words that most statements use:
    - [plug r around] is the pattern that has the node [r] in the place [around].
    - [rer] is a RegExp Record: the flags, and the number of groups. Where modifiers may have changed it, [whole_rer] is
      that of the pattern.
    - [exec] compiles a pattern and searches. It gives [Ok] with a match or with none, or else a [Fault].
    - [is_input_for rer text]: without [u] and [v], the subject consists of code units.
    - [is_well_formed text x]: the index and every capture of the state [x] lie within the subject.
    - [may_enter text r around x]: [x] is well formed, and has a capture for each group. If groups share a name, one at
      most of each name is defined, and none of a name that occurs within [r]. *)

From Regexact.safety Require Import Compilation DuplicateNames Safety.
From Regexact.rewrites Require Import Counterexamples Congruence Loops Alternatives Prefixes PlanRules.
From Regexact.memo Require Import MemoTheorems.
From Regexact.methods Require Import MethodFacts.
From Regexact.engine Require Import Bound.
From Regexact.engine_proofs Require EngineTheorems.
From Regexact.examples Require Import Latin.
From Regexact.examples Require Compilation Safety Engine Methods.

Section Theorems.

(** For any version of Unicode that obeys the four laws of semantics/Unicode.v. *)
Context {data : Unicode} {laws : UnicodeLaws data}.

(** * The engine

    [searching memoize steps pattern …] compiles the pattern to bytecode, starts the machine of engine/Machine.v on a
    whole search, and gives what it is doing after so many steps. A step executes one instruction or pops one frame.
    [steps_per_character] is the constant of engine/Bound.v, which depends on the pattern alone. *)

(** With its memo table or without, the machine gives the standard's result, captures included. *)
Theorem machine_gives_the_standard_result memoize pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  exists result steps,
    exec pattern rer sticky text last_index = Ok result /\
    searching memoize steps pattern rer sticky text last_index = Finished result.
Proof. exact (EngineTheorems.machine_gives_the_standard_result memoize pattern rer sticky text last_index). Qed.

(** With the table and without backreferences, it has done so after [c·(n + 1)] steps. *)
Theorem search_is_linear pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> has_backreferences pattern = false ->
  is_input_for rer text -> (0 <= last_index)%Z ->
  let bound := steps_per_character pattern rer * (length_of text + 1) in
  exists result,
    exec pattern rer sticky text last_index = Ok result /\
    searching true bound pattern rer sticky text last_index = Finished result.
Proof. exact (EngineTheorems.search_is_linear pattern rer sticky text last_index). Qed.

(** With backreferences to [k] groups, the bound is a polynomial of degree [2k + 1]. *)
Theorem search_is_polynomial pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  let n := length_of text in
  let k := length (nodup Nat.eq_dec (referred (names_in pattern) pattern)) in
  let bound := steps_per_character pattern rer * (n + 1) * (n + 2) ^ (2 * k) in
  exists result,
    exec pattern rer sticky text last_index = Ok result /\
    searching true bound pattern rer sticky text last_index = Finished result.
Proof. exact (EngineTheorems.search_is_polynomial pattern rer sticky text last_index). Qed.

(** * Safety *)

(** A pattern without early errors compiles. *)
Theorem pattern_compiles pattern rer :
  has_no_early_errors pattern rer = true -> exists attempt, compile_pattern pattern rer = Ok attempt.
Proof. exact (pattern_compiles pattern rer). Qed.

(** The matcher invariant, in both directions: a matcher fails, or gives what its continuation gives for a well-formed
    state that does not lie against the direction. *)
Theorem matcher_invariant r around whole_rer rer towards text m x :
  has_no_early_errors (plug r around) whole_rer = true -> is_input_for rer text ->
  compile_subpattern r around rer towards = Ok m -> may_enter text r around x ->
  forall c, m text x c = failure \/ exists y, is_well_formed text y /\ advances towards x y /\ m text x c = c y.
Proof. exact (matcher_invariant r around whole_rer rer towards text m x laws). Qed.

(** Every attempt starts in such a state. *)
Theorem initial_state_may_enter pattern rer text index :
  has_no_early_errors pattern rer = true -> (0 <= index <= input_length text)%Z ->
  may_enter text pattern [] (initial_state rer index).
Proof. exact (initial_state_may_enter pattern rer text index). Qed.

(** Termination: the fuel never runs out, in any RepeatMatcher or in the search loop. *)
Theorem exec_terminates pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  exec pattern rer sticky text last_index <> Fault OutOfFuel.
Proof. exact (exec_terminates pattern rer sticky text last_index laws). Qed.

(** No assertion fails, and no index is out of bounds. *)
Theorem exec_never_faults pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  exec pattern rer sticky text last_index <> Fault AssertionFailed /\
  exec pattern rer sticky text last_index <> Fault OutOfBounds.
Proof. exact (exec_never_faults pattern rer sticky text last_index laws). Qed.

(** Both hold of each node, whatever follows it: its matcher ends in a fault only if its continuation does. *)
Theorem matcher_adds_no_fault r around whole_rer rer towards text m x c cause :
  has_no_early_errors (plug r around) whole_rer = true -> is_input_for rer text ->
  compile_subpattern r around rer towards = Ok m -> may_enter text r around x ->
  (forall y, is_well_formed text y -> c y <> Fault cause) -> m text x c <> Fault cause.
Proof. exact (matcher_adds_no_fault r around whole_rer rer towards text m x c cause laws). Qed.

(** A match and all its captures lie within the subject. *)
Theorem match_lies_within_subject pattern rer sticky text last_index index y :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  exec pattern rer sticky text last_index = Ok (Some (index, y)) ->
  (last_index <= index <= end_index y)%Z /\ is_well_formed text y /\ length (captures y) = capturing_groups_count rer.
Proof. exact (match_lies_within_subject pattern rer sticky text last_index index y laws). Qed.

(** * The methods of an unmodified RegExp

    [call_of] is a RegExp with its flags [g] and [y], and a subject. Each method takes [lastIndex], and gives the new
    one beside its result. [succeeds] says that it ends in no fault, so its loop has not run out of fuel either. *)

Theorem methods_never_fault pattern rer global sticky text last_index limit :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  let it := call_of pattern rer global sticky text in
  succeeds (exec_method it last_index) /\ succeeds (test_method it last_index) /\
  succeeds (search_method it last_index) /\ succeeds (match_method it last_index) /\
  succeeds (match_all_method it last_index) /\ succeeds (replace_method it last_index) /\
  succeeds (split_method it limit last_index).
Proof. intros. now apply methods_never_fault. Qed.

(** Each match of a global loop starts after the one before has started, and not before that one has ended. [match] and
    [replace] run the same loop as [matchAll]. *)
Theorem global_matches_are_in_order pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  exists results,
    match_all_method (call_of pattern rer true sticky text) last_index = Ok (results, last_index) /\
    are_in_order last_index (input_length text) results.
Proof. intros. now apply global_matches_are_in_order. Qed.

(** The texts that [replace] keeps and those that it replaces make up the subject, with no gap and no overlap. *)
Theorem replace_tiles_the_subject pattern rer global sticky text last_index :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  exists all next,
    replace_method (call_of pattern rer global sticky text) last_index = Ok (all, next) /\
    tile 0 (input_length text) all.
Proof. intros. now apply replace_tiles_the_subject. Qed.

(** * Two places where the model computes what the standard only describes *)

(** The model lists exactly the characters that have a canonical form. *)
Theorem with_canonical_form_is_exact rer cc a : In a (with_canonical_form rer cc) <-> canonicalize rer a = Ok cc.
Proof. exact (with_canonical_form_is_exact rer cc a). Qed.

(** It allows two groups one name exactly if some disjunction holds one of them on each side. *)
Theorem names_are_checked_as_the_standard_says rer pattern :
  is_valid_node rer pattern pattern = true <->
  is_valid_node rer pattern (unnamed pattern) = true /\
  forall i j, are_namesakes (groups pattern) i j -> are_alternatives pattern i j.
Proof. exact (names_are_checked_as_the_standard_says rer pattern). Qed.

(** * Rewrites that are wrong

    [can_be_told_apart r1 r2]: in some place and on some subject, the two make patterns without early errors whose
    results differ, and neither result is a fault. *)

(** [r|r] is not [r]. *)
Theorem disjunction_is_not_idempotent : exists r, can_be_told_apart (Disjunction r r) r.
Proof. exact disjunction_is_not_idempotent. Qed.

(** [r1|r2] is not [r2|r1]. *)
Theorem disjunction_is_not_commutative : exists r1 r2, can_be_told_apart (Disjunction r1 r2) (Disjunction r2 r1).
Proof. exact disjunction_is_not_commutative. Qed.

(** [r?] is not [r|]. *)
Theorem greedy_option_is_not_a_disjunction :
  exists r, can_be_told_apart (Quantified r Question true) (Disjunction r Empty).
Proof. exact greedy_option_is_not_a_disjunction. Qed.

(** [r??] is not [|r]. *)
Theorem lazy_option_is_not_a_disjunction :
  exists r, can_be_told_apart (Quantified r Question false) (Disjunction Empty r).
Proof. exact lazy_option_is_not_a_disjunction. Qed.

(** * Rewrites of loops

    A strictly nullable node consumes nothing, by its form: it has characters only within lookarounds and under [{0}].
    [grouped layers r] is [r] within any number of groups that do not capture. *)

(** If [r] is strictly nullable, the matcher of [r*] does what that of the empty pattern does. *)
Theorem strictly_nullable_star_is_empty : forall r greedy around whole_rer rer towards m_star m_empty text x c,
  is_strictly_nullable r = true ->
  has_no_early_errors (plug (Quantified r Star greedy) around) whole_rer = true ->
  compile_subpattern (Quantified r Star greedy) around rer towards = Ok m_star ->
  compile_subpattern Empty around rer towards = Ok m_empty ->
  is_input_for rer text -> may_enter text (Quantified r Star greedy) around x ->
  m_star text x c = m_empty text x c.
Proof. exact strictly_nullable_star_is_empty. Qed.

(** Any loop over such a body may give way to the body, or to nothing if its minimum is 0. Nothing is written [r{0}],
    which keeps the numbers of the groups that follow. *)
Theorem drop_strictly_nullable_loops_is_sound : forall rer around body prefix greedy,
  is_strictly_nullable body = true ->
  let before := plug (Quantified body prefix greedy) around in
  let after := plug (if minimum_of prefix =? 0 then Quantified body (Exactly 0) true else body) around in
  has_no_early_errors before rer = true ->
  has_no_early_errors after rer = true /\
  forall sticky text last_index, is_input_for rer text ->
    exec before rer sticky text last_index = exec after rer sticky text last_index.
Proof. exact drop_strictly_nullable_loops_is_sound. Qed.

(** The parser's tree starts each alternative with the empty pattern, and has a node for each [(?:…)]. Both may go, and
    lists may be bracketed in any way. That brings a parsed pattern into the forms of these theorems. *)
Theorem regrouping_keeps_results : forall rer around r1 r2,
  regrouped r1 r2 -> may_replace rer around r1 r2 /\ may_replace rer around r2 r1.
Proof. exact regrouping_keeps_results. Qed.

(** [(?:r{a}){b}] may give way to [r{a·b}], with that count capped at 2^30 + 2, on subjects of up to 2^30 characters. *)
Theorem multiply_exact_counts_is_sound : forall rer around layers body a b inner outer inner_greedy outer_greedy,
  is_exactly a inner -> is_exactly b outer ->
  let before := plug (Quantified (grouped layers (Quantified body inner inner_greedy)) outer outer_greedy) around in
  let after := plug (Quantified (grouped layers body) (Exactly (Nat.min (a * b) max_count)) inner_greedy) around in
  has_no_early_errors before rer = true ->
  has_no_early_errors after rer = true /\
  forall sticky text last_index, is_input_for rer text -> (input_length text <= max_subject)%Z ->
    exec before rer sticky text last_index = exec after rer sticky text last_index.
Proof. exact multiply_exact_counts_is_sound. Qed.

(** Mandatory iterations may be cut down to any limit that exceeds the length of the subject. *)
Theorem saturating_a_count_is_sound : forall rer around body prefix greedy limit sticky text last_index,
  has_no_early_errors (plug (Quantified body prefix greedy) around) rer = true ->
  is_input_for rer text -> (input_length text < Z.of_nat limit)%Z ->
  exec (plug (Quantified body prefix greedy) around) rer sticky text last_index =
  exec (plug (Quantified body (saturated limit prefix) greedy) around) rer sticky text last_index.
Proof. exact saturating_a_count_is_sound. Qed.

(** * Rewrites of alternatives

    These may move one group past another, so they act on a plan, in which groups keep their numbers.
    [is_plan_for pattern rer p]: on every subject, a search by [p] gives what [exec] gives, captures included.
    [rewritten_by rer rule p q]: the rule takes [p] to [q], applied anywhere and any number of times, with lists
    bracketed in any way. The rules are in rewrites/PlanRules.v. *)

(** Every pattern has a plan to start from. *)
Theorem lowering_keeps_results pattern rer :
  has_no_early_errors pattern rer = true -> is_plan_for pattern rer (plan_of pattern rer).
Proof. exact (lowering_keeps_results pattern rer). Qed.

(** Neighbouring alternatives that each match one character may become one class. *)
Theorem merge_single_characters_keeps_results pattern rer p q :
  is_plan_for pattern rer p -> rewritten_by rer merging p q -> is_plan_for pattern rer q.
Proof. exact (merge_single_characters_keeps_results pattern rer p q). Qed.

(** Neighbours may share a first character, and an alternative may move past those that start with other characters. *)
Theorem factor_prefixes_keeps_results pattern rer p q :
  is_plan_for pattern rer p -> rewritten_by rer factoring p q -> is_plan_for pattern rer q.
Proof. exact (factor_prefixes_keeps_results pattern rer p q). Qed.

(** * What the memo table assumes of captures

    [depends_only_on kept c]: whether [c] succeeds, fails or faults is the same for two states that have one index, as
    many groups, and the same captures for the groups numbered in [kept]. [depends_only_on_index c] keeps none. *)

(** Without backreferences, whether a node and its continuation succeed does not depend on the captures. *)
Theorem success_ignores_captures r around rer towards m text c :
  compile_subpattern r around rer towards = Ok m -> has_backreferences r = false ->
  depends_only_on_index c -> depends_only_on_index (fun x => m text x c).
Proof. exact (success_ignores_captures r around rer towards m text c). Qed.

(** Nor does it in the midst of a loop, whatever counts are left. *)
Theorem loop_success_ignores_captures r around rer towards m fuel min max greedy index count text c :
  compile_subpattern r around rer towards = Ok m -> has_backreferences r = false -> depends_only_on_index c ->
  depends_only_on_index (fun x => repeat_matcher fuel m min max greedy index count text x c).
Proof. exact (loop_success_ignores_captures r around rer towards m fuel min max greedy index count text c). Qed.

(** With backreferences, it depends only on the groups that they refer to. *)
Theorem success_depends_only_on_referred_groups r around rer towards m kept text c :
  compile_subpattern r around rer towards = Ok m -> incl (referred (names_in (plug r around)) r) kept ->
  depends_only_on kept c -> depends_only_on kept (fun x => m text x c).
Proof. exact (success_depends_only_on_referred_groups r around rer towards m kept text c). Qed.

(** So it does in the midst of a loop. *)
Theorem loop_success_depends_only_on_referred_groups
    r around rer towards m kept fuel min max greedy index count text c :
  compile_subpattern r around rer towards = Ok m -> incl (referred (names_in (plug r around)) r) kept ->
  depends_only_on kept c -> depends_only_on kept (fun x => repeat_matcher fuel m min max greedy index count text x c).
Proof.
  exact (loop_success_depends_only_on_referred_groups
    r around rer towards m kept fuel min max greedy index count text c).
Qed.

(** * What the memo table assumes of counts

    A maximum of [None] is +∞. [is_stricter c c']: [c] fails in every state in which [c'] does. *)

(** Dominance: a loop that fails also fails with fewer iterations left, and with a stricter continuation. *)
Theorem larger_maximum_dominates r around rer towards m fuel min max max' greedy index count text c c' :
  compile_subpattern r around rer towards = Ok m ->
  is_within min max = true -> is_no_larger max max' = true -> is_stricter c c' ->
  is_stricter (fun x => repeat_matcher fuel m min max greedy index count text x c)
    (fun x => repeat_matcher fuel m min max' greedy index count text x c').
Proof. exact (larger_maximum_dominates r around rer towards m fuel min max max' greedy index count text c c'). Qed.

(** That carries over to each state within an iteration: a node that fails also fails with a stricter continuation. *)
Theorem dominance_passes_through_nodes r around rer towards m text c c' :
  compile_subpattern r around rer towards = Ok m ->
  is_stricter c c' -> is_stricter (fun x => m text x c) (fun x => m text x c').
Proof. exact (dominance_passes_through_nodes r around rer towards m text c c'). Qed.

(** Relaxation: what fails without a maximum fails with any. *)
Theorem relaxation_keeps_failure r around rer towards m fuel min max greedy index count text x c :
  compile_subpattern r around rer towards = Ok m -> min <= max ->
  repeat_matcher fuel m min None greedy index count text x c = failure ->
  repeat_matcher fuel m min (Some max) greedy index count text x c = failure.
Proof. exact (relaxation_keeps_failure r around rer towards m fuel min max greedy index count text x c). Qed.

(** A pattern that matches at an index still does with larger maxima, if none of those is within a lookaround. *)
Theorem larger_maxima_keep_a_match pattern pattern' rer text attempt attempt' index y :
  has_no_early_errors pattern rer = true -> has_no_early_errors pattern' rer = true ->
  is_input_for rer text -> (0 <= index <= input_length text)%Z ->
  compile_pattern pattern rer = Ok attempt -> compile_pattern pattern' rer = Ok attempt' -> loosens pattern pattern' ->
  attempt text index = Ok (Some y) -> exists y', attempt' text index = Ok (Some y').
Proof. exact (larger_maxima_keep_a_match pattern pattern' rer text attempt attempt' index y laws). Qed.

(** In the rest, [site] is a loop of a pattern without early errors, [x] is a state at its head, and [loop_with] is its
    RepeatMatcher with the given counts left. [first_success c] tries states in order, until [c] does not fail. *)

(** A loop with a maximum tries, in order, exactly those paths of the loop without one that iterate at most so often. *)
Theorem maximum_only_prunes site text min max x c :
  is_compiled_loop site text -> may_repeat site text x -> min <= max ->
  loop_with site text min None x c = first_success c (map snd (unbounded_paths site text min x)) /\
  loop_with site text min (Some max) x c = first_success c (at_most max (unbounded_paths site text min x)).
Proof. exact (maximum_only_prunes site text min max x c). Qed.

(** Past its minimum, a loop fails exactly if its continuation does, and so does the loop after each iteration, with one
    less left. *)
Theorem allowance_is_one_less_per_iteration site text max x c :
  is_compiled_loop site text -> may_repeat site text x ->
  loop_with site text 0 (Some (S max)) x c = failure <->
  c x = failure /\ forall y, In y (optional_iteration site text x) -> loop_with site text 0 (Some max) y c = failure.
Proof. exact (allowance_is_one_less_per_iteration site text max x c). Qed.

(** A maximum that leaves an optional iteration for each remaining character is as good as none. *)
Theorem distant_maximum_is_none site text min max x c :
  is_compiled_loop site text -> may_repeat site text x -> min + remaining (loop_direction site) text x <= max ->
  loop_with site text min (Some max) x c = loop_with site text min None x c.
Proof. exact (distant_maximum_is_none site text min max x c). Qed.

(** [r{m,n}] is [r{m}] and then [r{0,n-m}]. *)
Theorem mandatory_iterations_split_off site text min max x c :
  is_compiled_loop site text -> may_repeat site text x -> is_within min max = true ->
  loop_with site text min max x c =
  loop_with site text min (Some min) x (fun y => loop_with site text 0 (option_map (fun most => most - min) max) y c).
Proof. exact (mandatory_iterations_split_off site text min max x c). Qed.

End Theorems.

(** * The theorems are not empty *)

(** Some data obeys the laws. *)
Example latin_laws : UnicodeLaws latin.
Proof. exact latin_laws. Qed.

(** A pattern with [v], a modifier, strings in a class, a shared name, backreferences and a lookbehind matches. *)
Example varied_matches : run examples.Compilation.varied "v" "zABc22" = matched 1 6 [None; span 4 5].
Proof. exact examples.Compilation.varied_matches. Qed.

(** The machine finds that match too. *)
Example the_machine_runs_the_whole_language memoize : exists result,
  run examples.Compilation.varied "v" "zABc22" = Ok (Some result) /\
  Engine.within_the_bound memoize examples.Compilation.varied "v" "zABc22" = Finished (Some result).
Proof. exact (Engine.the_machine_runs_the_whole_language memoize). Qed.

(** [(a+)+b] meets the hypotheses of [search_is_linear]. Without a table, the machine still runs at the bound. *)
Example the_bound_needs_the_table :
  has_no_early_errors Engine.trap (record_for Engine.trap "") = true /\ has_backreferences Engine.trap = false /\
  Engine.within_the_bound true Engine.trap "" "aaaaaaaaaaaaaaaa" = Finished None /\
  Engine.has_finished (Engine.within_the_bound false Engine.trap "" "aaaaaaaaaaaaaaaa") = false.
Proof. exact Engine.the_bound_needs_the_table. Qed.

(** The model can end in each kind of fault. Here it is given a subject that [is_input_for] rules out. *)
Example an_assertion_can_fail : exec Dot (record_for Dot "i") false (input_of [0x10000%N]) 0 = Fault AssertionFailed.
Proof. exact examples.Compilation.subject_is_not_in_code_units. Qed.

(** Here it is given a backreference to group 0. *)
Example an_index_can_be_out_of_bounds : run (Backreference 0) "" "x" = Fault OutOfBounds.
Proof. exact examples.Safety.early_error_reads_out_of_bounds. Qed.

(** And here a loop's body moves against the loop's direction. *)
Example the_fuel_can_run_out :
  let rer := record_for Dot "" in
  let body := one_character rer (all_characters rer) false Backward in
  match_at (quantified_matcher body (compile_quantifier Star true) 0 0 Forward) rer (text_of "a") 1 = Fault OutOfFuel.
Proof. exact examples.Compilation.body_that_moves_backward_runs_out_of_fuel. Qed.
