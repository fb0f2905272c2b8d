(** The first half of the compiler: a pattern to a tree whose leaves are instructions. It makes the choices of
    src/plan/lower.rs, and those of src/bytecode that depend on the form of a node. *)

From Regexact.engine Require Export Probes.

Inductive node :=
| Nothing
| Probing (it : probe)
| Noting (it : note)
(** Paths meet here, so it becomes a site of the memo table. *)
| Meeting
(** In the order of matching. *)
| Then (first second : node)
| Either (first second : node)
| Looking (towards : direction) (negated : bool) (body : node)
(** One optional iteration. *)
| Maybe (greedy : bool) (body : node)
| Loop (min : nat) (max : maximum) (greedy : bool) (body : node).

Definition meeting_if (condition : bool) (first : node) : node := if condition then Then first Meeting else first.

(** Whether a loop is neither [r*] nor [r+]. *)
Definition is_counted (min : nat) (max : maximum) : bool := is_some max || (1 <? min).

Definition general_loop (min : nat) (max : maximum) (greedy : bool) (body : node) : node :=
  meeting_if (is_counted min max) (Loop min max greedy body).

Definition optional (greedy : bool) (body : node) : node := Then (Maybe greedy body) Meeting.

Definition run_node (wanted : class) (min max : nat) (greedy : bool) : node :=
  if min =? 0 then optional greedy (Probing (Run wanted 1 max greedy))
  else Then (Probing (Run wanted min max greedy)) Meeting.

(** Up to this many copies of a character are quicker than a run. *)
Definition max_unrolled := 4.

Definition character_loop (wanted : class) (min : nat) (max : maximum) (greedy : bool) : node :=
  let body := Probing (Consume wanted) in
  match max with
  | Some most =>
    if (min =? most) && (min <=? max_unrolled) then Nat.iter min (Then body) Nothing
    else run_node wanted min most greedy
  | None =>
    if min <=? 1 then Loop min None greedy body else Then (run_node wanted min min greedy) (Loop 0 None greedy body)
  end.

Definition repeats (max : maximum) : bool := match max with Some most => 1 <? most | None => true end.

Definition loop_node (min : nat) (max : maximum) (greedy : bool) (body : node) : node :=
  if is_zero max then Nothing else
  if negb (repeats max) then (if min =? 0 then optional greedy body else body) else
  match body with
  | Probing (Consume wanted) => character_loop wanted min max greedy
  | _ => general_loop min max greedy body
  end.

Definition look_node (towards : direction) (negated : bool) (body : node) : node :=
  match body with
  | Probing (Consume wanted) => Probing (Peek towards negated wanted)
  | _ => Looking towards negated body
  end.

Definition is_listed (group : nat) (groups : list nat) : bool := existsb (Nat.eqb group) groups.

(** A group has not matched while it is open, so a reference to it alone is empty there. *)
Definition is_to_open_group (open groups : list nat) : bool :=
  match groups with [group] => is_listed group open | _ => false end.

Section Lower.
Context `{Unicode}.

Definition set_node (rer : regexp_record) (cs : char_set) (invert : bool) : node :=
  if negb (unicode_sets rer) || is_empty (strings cs) then Probing (Consume (class_of rer cs invert)) else
  let longer := longest_first (filter (fun s => 1 <? length s) (strings cs)) in
  let singles := Probing (Consume (class_of rer (of_test (contains cs)) false)) in
  let shorter := if has_string cs [] then Either singles Nothing else singles in
  Then (if is_empty longer then shorter else Either (Probing (Strings rer longer)) shorter) Meeting.

(** The Rust reads a character beyond U+FFFF that has no other case as two code units. It then makes no run of it. *)
Definition character_node (rer : regexp_record) (ch : character) : node :=
  let single := Probing (Consume (class_of rer (one ch) false)) in
  let cases := match canonicalize rer ch with Ok cc => with_canonical_form rer cc | Fault _ => [] end in
  if (max_code_unit <? ch)%N && forallb (N.eqb ch) cases then Then single Nothing else single.

(** A part that does not compile is an early error, and gets a node that never matches. *)
Definition node_of {A} (rer : regexp_record) (part : outcome A) (lowered : A -> node) : node :=
  match part with Ok it => lowered it | Fault _ => Probing (Strings rer []) end.

(** The numbers of the groups that bear a name. *)
Variable named : name -> list nat.

(** The groups that a node refers to. [before] groups come before it, and those in [open] are around it. *)
Fixpoint references (r : regex) (before : nat) (open : list nat) : list nat :=
  let unless_open groups := if is_to_open_group open groups then [] else groups in
  match r with
  | Disjunction r1 r2 | Sequence r1 r2 =>
    references r1 before open ++ references r2 (before + count_left_capturing_parens_within r1) open
  | Look _ _ body | Quantified body _ _ | Group _ _ body => references body before open
  | Capture _ body => references body (before + 1) (S before :: open)
  | Backreference n => unless_open [n]
  | NamedBackreference label => unless_open (named label)
  | _ => []
  end.

(** Those of the whole pattern. *)
Variable referred : list nat.

(** What each iteration starts with. States that differed only in the spans of referred groups meet after it. *)
Definition cleared_node (before count : nat) (body : node) : node :=
  let is_referred := existsb (fun group => is_listed group referred) (seq (S before) count) in
  Then (meeting_if is_referred (Noting (Clear (S before) count))) body.

Definition reference_node (rer : regexp_record) (open groups : list nat) : node :=
  if is_to_open_group open groups then Nothing else Probing (Refer rer groups).

(** [is_last] says that the node is the second half of a disjunction, and so shares the meeting after it. *)
Fixpoint lower_node (r : regex) (is_last : bool) (before : nat) (open : list nat) (rer : regexp_record)
    (towards : direction) : node :=
  match r with
  | Empty => Nothing
  | Disjunction r1 r2 =>
    meeting_if (negb is_last)
      (Either (lower_node r1 false before open rer towards)
        (lower_node r2 true (before + count_left_capturing_parens_within r1) open rer towards))
  | Sequence r1 r2 =>
    let first := lower_node r1 false before open rer towards in
    let second := lower_node r2 false (before + count_left_capturing_parens_within r1) open rer towards in
    match r1, towards with
    | Empty, _ => second
    | _, Forward => Then first second
    | _, Backward => Then second first
    end
  | Assertion kind => Probing (Assert rer kind)
  | Look inner negated body => look_node inner negated (lower_node body false before open rer inner)
  | Quantified body prefix greedy =>
    let q := compile_quantifier prefix greedy in
    let count := count_left_capturing_parens_within body in
    let lowered := lower_node body false before open rer towards in
    (* The first iteration finds its groups unmatched. *)
    loop_node (least q) (most q) greedy
      (if repeats (most q) && (0 <? count) then cleared_node before count lowered else lowered)
  | Capture _ body =>
    Then (Noting (Open (S before)))
      (Then (lower_node body false (before + 1) (S before :: open) rer towards) (Noting (Close (S before))))
  | Group add remove body =>
    node_of rer (update_modifiers rer add remove) (fun modified => lower_node body false before open modified towards)
  | Backreference n => reference_node rer open [n]
  | NamedBackreference label => reference_node rer open (named label)
  | Dot =>
    let a := all_characters rer in
    Probing (Consume (class_of rer (if dot_all rer then a else difference a (of_test is_line_terminator)) false))
  | Character ch => character_node rer ch
  | ClassEscape class negated =>
    node_of rer (character_class_escape rer class negated) (fun cs => set_node rer cs false)
  | CharacterClass negated contents =>
    node_of rer (compile_character_class rer negated contents) (fun cc => set_node rer (fst cc) (snd cc))
  end.

End Lower.

Definition lower_pattern `{Unicode} (pattern : regex) (rer : regexp_record) : node :=
  let named label := group_specifiers_that_match label pattern in
  lower_node named (references named pattern 0 []) pattern false 0 [] rer Forward.
