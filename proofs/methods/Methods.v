(** The methods of an unmodified RegExp, over [exec]. As there, indices count characters and not code units, so
    AdvanceStringIndex adds one. A text that a method returns is given as its range in the subject.

    The numbers are the steps of each method, in
    <https://tc39.es/ecma262/#sec-properties-of-the-regexp-prototype-object>. Those that only convert a value or look
    one up are left out. *)

From Regexact.semantics Require Export Exec.
Local Open Scope Z_scope.

(** Where a match starts, and the state that it ends in. *)
Definition found := (Z * match_state)%type.

Definition range (first last : Z) : capture_range := {| range_start := first; range_end := last |}.
Definition range_of (it : found) : capture_range := range (fst it) (end_index (snd it)).

Inductive match_value := OneMatch (result : option found) | AllTexts (texts : list capture_range).

(** A part of the result of [replace]. What a match is replaced by is left to the caller. *)
Inductive piece := Kept (text : capture_range) | Replaced (result : found).

(** A RegExp and its subject. [search_with] is [exec] for them: it takes the flag [y] and an index. *)
Record call := { search_with : bool -> Z -> search_result; subject_length : Z; is_global : bool; is_sticky : bool }.

Definition call_of `{Unicode} (pattern : regex) (rer : regexp_record) (global sticky : bool) (text : input) : call :=
  {| search_with sticky := exec pattern rer sticky text; subject_length := input_length text;
     is_global := global; is_sticky := sticky |}.

Section Methods.
Variable it : call.

(** Each method takes [lastIndex], and gives its result with the new [lastIndex]. *)
Definition method (result : Type) := Z -> outcome (result * Z).

(** RegExpBuiltinExec. *)
Definition exec_method : method (option found) := fun last_index =>
  let uses_index := is_global it || is_sticky it in
  (* 7 *) (* 13 *) let! result := search_with it (is_sticky it) (if uses_index then last_index else 0) in
  match result with
  (* 13.a.i *) (* 13.d.i.1 *) | None => Ok (None, if uses_index then 0 else last_index)
  (* 16 *) | Some (_, r) => Ok (result, if uses_index then end_index r else last_index)
  end.

Definition test_method : method bool := fun last_index =>
  (* 4 *) let! answer := exec_method last_index in
  (* 5 *) Ok (is_some (fst answer), snd answer).

Definition search_method : method Z := fun last_index =>
  (* 5 *) (* 6 *) let! answer := exec_method 0 in
  (* 8 *) (* 9 *) (* 10 *) Ok (match fst answer with None => -1 | Some (index, _) => index end, last_index).

(** The loop that [match], the iterator of [matchAll] and [replace] each have for the flag [g]. *)
Fixpoint gather (fuel : nat) : method (list found) := fun last_index =>
  match fuel with
  | O => Fault OutOfFuel
  | S fuel =>
    let! answer := exec_method last_index in
    match answer with
    | (None, last_index) => Ok ([], last_index)
    | (Some (index, r), last_index) =>
      let! rest := gather fuel (if index =? end_index r then last_index + 1 else last_index) in
      Ok ((index, r) :: fst rest, snd rest)
    end
  end.

(** All matches with the flag [g], and one at most without. *)
Definition matches : method (list found) := fun last_index =>
  if is_global it then gather (Z.to_nat (subject_length it + 2)) last_index else
  let! answer := exec_method last_index in
  Ok (match fst answer with Some result => [result] | None => [] end, snd answer).

Definition match_method : method match_value := fun last_index =>
  (* 5 *) if negb (is_global it)
  (* 5.a *) then let! answer := exec_method last_index in Ok (OneMatch (fst answer), snd answer) else
  (* 6.b *) (* 6.e *) let! answer := matches 0 in
  (* 6.e.ii *) Ok (if is_empty (fst answer) then OneMatch None else AllTexts (map range_of (fst answer)), snd answer).

(** All that the iterator yields. It works on a copy, so [lastIndex] stays. *)
Definition match_all_method : method (list found) := fun last_index =>
  (* 6 *) (* 8 *) (* 13 *) let! answer := matches last_index in Ok (fst answer, last_index).

(* 15 *) Fixpoint pieces (next_source_position : Z) (results : list found) : list piece :=
  match results with
  (* 16 *) (* 17 *) | [] => [Kept (range next_source_position (subject_length it))]
  | (position, r) :: later =>
    (* 15.m *) if next_source_position <=? position
    (* 15.m.ii *) then Kept (range next_source_position position) :: Replaced (position, r)
      (* 15.m.iii *) :: pieces (end_index r) later
    else pieces next_source_position later
  end.

Definition replace_method : method (list piece) := fun last_index =>
  (* 9 *) (* 12 *) let! answer := matches (if is_global it then 0 else last_index) in
  (* 14 *) Ok (pieces 0 (fst answer), snd answer).

(* 19 *) Fixpoint split_from (fuel : nat) (p q : Z) : outcome (list (option capture_range)) :=
  match fuel with
  | O => Fault OutOfFuel
  | S fuel =>
    (* 20 *) (* 21 *) if subject_length it <=? q then Ok [Some (range p (subject_length it))] else
    (* 19.a *) (* 19.b *) let! z := search_with it true q in
    match z with
    (* 19.c *) | None => split_from fuel p (q + 1)
    | Some (_, r) =>
      (* 19.d.i *) (* 19.d.ii *) let e := Z.min (end_index r) (subject_length it) in
      (* 19.d.iii *) if e =? p then split_from fuel p (q + 1) else
      (* 19.d.iv.5 *) (* 19.d.iv.10 *) let! rest := split_from fuel e e in
      (* 19.d.iv.2 *) (* 19.d.iv.9 *) Ok (Some (range p q) :: captures r ++ rest)
    end
  end.

(** Nothing can observe the searches, so stopping at [limit] is the same as cutting the list off there. *)
Definition split_method (limit : option nat) : method (list (option capture_range)) := fun last_index =>
  let! all :=
    (* 15 *) if subject_length it =? 0 then
      (* 15.a *) let! z := search_with it true 0 in
      (* 15.b *) (* 15.c *) Ok (if is_some z then [] else [Some (range 0 0)])
    (* 17 *) (* 18 *) else split_from (Z.to_nat (2 * subject_length it + 1)) 0 0 in
  (* 14 *) (* 19.d.iv.4 *) (* 19.d.iv.9.e *)
  Ok (match limit with Some most => firstn most all | None => all end, last_index).

End Methods.
