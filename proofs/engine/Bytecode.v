(** The instructions of src/bytecode, as they are emitted for the memo table.

    A forward target is the number of instructions to skip. A counter is known by its depth: the number of loops with a
    counter that are around its own, within the same lookaround. *)

From Regexact.engine Require Export Probes.

Inductive instruction :=
| Probe (towards : direction) (it : probe)
| Write (it : note)
(** Goes to the first target, and if that fails to the second. *)
| Fork (first second : nat)
| Jump (skipped : nat)
(** To the [Memo] at the head of a loop. *)
| JumpBack (distance : nat)
| Match
| Enter (depth : nat)
(** Leaves the loop, starts a mandatory iteration, or goes on to the fork before an optional one. *)
| Count (depth min : nat) (max : maximum) (body exit : nat)
| Increment (depth : nat)
(** An optional iteration starts. *)
| Mark
(** Fails if nothing has been consumed since the last [Mark], unless a counter is still below a minimum. *)
| Progress (counted : option (nat * nat))
| LookStart (negated : bool) (skipped : nat)
| LookEnd
(** A site. For each counter around it, outermost first, it has the count beyond which all counts act alike. *)
| Memo (bounds : list nat).

Definition program := list instruction.

(** The groups that backreferences name, each once. *)
Definition references_of (it : instruction) : list nat :=
  match it with Probe _ (Refer _ groups) => groups | _ => [] end.

Definition referred_in (code : program) : list nat := nodup Nat.eq_dec (flat_map references_of code).
