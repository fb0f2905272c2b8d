(** The instructions that read the subject. Each gives the positions at which a path may go on, in order. They test
    characters with the standard's own matchers. *)

From Regexact.engine Require Export Registers.

Record class := { class_flags : regexp_record; members : char_set; is_inverted : bool }.

Definition class_of (rer : regexp_record) (members : char_set) (is_inverted : bool) : class :=
  {| class_flags := rer; members := members; is_inverted := is_inverted |}.

Inductive probe :=
| Consume (wanted : class)
(** From [min] to [max] characters of a class. *)
| Run (wanted : class) (min max : nat) (greedy : bool)
(** The strings of a class that have several characters, the longest first. *)
| Strings (rer : regexp_record) (all : list (list character))
(** A lookaround of one character. *)
| Peek (towards : direction) (negated : bool) (wanted : class)
| Assert (rer : regexp_record) (kind : assertion)
| Refer (rer : regexp_record) (groups : list nat).

Section Probes.
Context `{Unicode}.
Variable text : input.

Definition end_of (m : matcher) (cap : capture_list) (position : Z) : list Z :=
  match m text {| end_index := position; captures := cap |} (fun y => Ok (Some y)) with
  | Ok (Some y) => [end_index y]
  | _ => []
  end.

Definition consume (towards : direction) (wanted : class) : Z -> list Z :=
  end_of (one_character (class_flags wanted) (members wanted) (is_inverted wanted) towards) [].

Fixpoint run_ends (towards : direction) (wanted : class) (min max : nat) (greedy : bool) (position : Z) : list Z :=
  match max with
  | 0 => [position]
  | S fewer =>
    let further := flat_map (run_ends towards wanted (pred min) fewer greedy) (consume towards wanted position) in
    if negb (min =? 0) then further else if greedy then further ++ [position] else position :: further
  end.

Fixpoint string_ends (rer : regexp_record) (towards : direction) (s : list character) (position : Z) : list Z :=
  match s with
  | [] => [position]
  | ch :: rest =>
    let first := consume towards (class_of rer (one ch) false) in
    match towards with
    | Forward => flat_map (string_ends rer towards rest) (first position)
    | Backward => flat_map first (string_ends rer towards rest position)
    end
  end.

Definition ends (towards : direction) (it : probe) (held : registers) (position : Z) : list Z :=
  match it with
  | Consume wanted => consume towards wanted position
  | Run wanted min max greedy => run_ends towards wanted min max greedy position
  | Strings rer all => flat_map (fun s => string_ends rer towards s position) all
  | Peek inner negated wanted => if Bool.eqb negated (is_empty (consume inner wanted position)) then [position] else []
  | Assert rer kind => end_of (compile_assertion rer kind) [] position
  | Refer rer groups =>
    end_of (backreference_matcher rer groups towards) (captures_of (capturing_groups_count rer) held) position
  end.

End Probes.

(** The most positions that a probe can give. *)
Definition width (it : probe) : nat :=
  match it with Run _ min max _ => S (max - min) | Strings _ all => length all | _ => 1 end.

Definition always_moves (it : probe) : bool :=
  match it with
  | Consume _ => true
  | Run _ min max _ => (0 <? min) && (0 <? max)
  | Strings _ all => forallb (fun s => negb (is_empty s)) all
  | _ => false
  end.
