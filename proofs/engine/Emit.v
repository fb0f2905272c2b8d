(** The second half of the compiler: a tree to instructions, laid out as src/bytecode does. *)

From Regexact.engine Require Export Bytecode Lower.

(** Whether every path through a node moves. A loop over such a node needs no check for empty iterations. *)
Fixpoint consumes (it : node) : bool :=
  match it with
  | Probing probe => always_moves probe
  | Then first second => consumes first || consumes second
  | Either first second => consumes first && consumes second
  | Loop min max _ body => (0 <? min) && negb (is_zero max) && consumes body
  | _ => false
  end.

Definition when (condition : bool) (it : instruction) : program := if condition then [it] else [].

(** The choice between an iteration, which comes next, and the exit. *)
Definition loop_fork (greedy : bool) (exit : nat) : instruction := if greedy then Fork 0 exit else Fork exit 0.

Definition is_below (count : nat) (max : maximum) : bool :=
  match max with Some most => count <? most | None => true end.

Section Loop.
Variables (min : nat) (max : maximum) (greedy : bool) (body_consumes : bool) (bounds : list nat).

Definition checks_progress : bool := negb body_consumes && is_below min max.

(** [r+] starts in its body. It counts only to know whether an empty iteration is its first. *)
Definition is_plus : bool := negb (is_counted min max) && (min =? 1).
Definition has_counter : bool := is_counted min max || (is_plus && checks_progress).

Definition bound : nat := match max with Some most => most | None => min end.
Definition inner_bounds : list nat := if has_counter then bounds ++ [bound] else bounds.

Definition loop_code (body : program) : program :=
  let depth := length bounds in
  let mark := when checks_progress Mark in
  let progress := Progress (if has_counter && (0 <? min) then Some (depth, min) else None) in
  let iteration := body ++ when checks_progress progress ++ when has_counter (Increment depth) in
  let exit := length mark + length iteration + 1 in
  let count := when (is_counted min max) (Count depth min max (S (length mark)) (S exit)) in
  let head := Memo inner_bounds :: count ++ loop_fork greedy exit :: mark in
  when has_counter (Enter depth) ++ when is_plus (Jump (length head))
  ++ head ++ iteration ++ [JumpBack (length head + length iteration)].

End Loop.

Fixpoint emit (it : node) (towards : direction) (bounds : list nat) : program :=
  match it with
  | Nothing => []
  | Probing probe => [Probe towards probe]
  | Noting note => [Write note]
  | Meeting => [Memo bounds]
  | Then first second => emit first towards bounds ++ emit second towards bounds
  | Either first second =>
    let first := emit first towards bounds in
    let second := emit second towards bounds in
    Fork 0 (S (length first)) :: first ++ Jump (length second) :: second
  | Looking inner negated body =>
    let body := emit body inner [] in LookStart negated (S (length body)) :: body ++ [LookEnd]
  | Maybe greedy body =>
    let checks := negb (consumes body) in
    let iteration := when checks Mark ++ emit body towards bounds ++ when checks (Progress None) in
    loop_fork greedy (length iteration) :: iteration
  | Loop min max greedy body =>
    loop_code min max greedy (consumes body) bounds (emit body towards (inner_bounds min max (consumes body) bounds))
  end.

Definition bytecode `{Unicode} (pattern : regex) (rer : regexp_record) : program :=
  emit (lower_pattern pattern rer) Forward [] ++ [Match].
