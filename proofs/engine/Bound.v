(** The constant in the bound on steps, and a search by the compiler and the machine together. *)

From Regexact.engine Require Export Emit Machine.

(** A class of strings is one step, but may compare all their characters. So the constant counts those too. *)
Definition spelled_length (it : probe) : nat :=
  match it with Strings _ all => list_sum (map (@length _) all) | _ => 0 end.

(** The most steps from an instruction until each path has failed, succeeded or reached a site. [later] has the same for
    the instructions after it. Each way that is tried also takes a step to pop its frame. *)
Definition cost_of (it : instruction) (later : list nat) : nat :=
  let way skipped := S (nth skipped later 1) in
  1 + match it with
      | Probe _ probe => width probe * way 0 + spelled_length probe
      | Fork first second => way first + way second
      | Jump skipped => way skipped
      | JumpBack _ => 2
      | Count _ _ _ body exit => list_max [way 0; way body; way exit]
      | LookStart _ skipped => way 0 + way skipped
      | Write _ | Enter _ | Increment _ | Mark | Progress _ => way 0
      | Match | LookEnd | Memo _ => 0
      end.

Definition costs (code : program) : list nat := fold_right (fun it later => cost_of it later :: later) [] code.

(** The most steps that it takes to explore one state, or to start one attempt. *)
Definition steps_per_state (code : program) : nat := 1 + list_max (1 :: costs code).

(** The states of a site at one position: its counts, and whether the path has moved. *)
Definition states_of (it : instruction) : nat :=
  match it with Memo bounds => 2 * fold_right (fun bound => Nat.mul (S bound)) 1 bounds | _ => 0 end.

Definition states_per_position (code : program) : nat := list_sum (map states_of code).

Definition length_of (text : input) : nat := N.to_nat (size text).

Section Search.
Context `{Unicode}.

(** The [c] of the bounds. *)
Definition steps_per_character (pattern : regex) (rer : regexp_record) : nat :=
  let code := bytecode pattern rer in steps_per_state code * (1 + states_per_position code).

(** What the machine is doing, so many steps into a search. Once it has finished, it stays as it is. *)
Definition searching (memoize : bool) (steps : nat) (pattern : regex) (rer : regexp_record) (sticky : bool)
    (text : input) (last_index : Z) : mode :=
  doing (after (bytecode pattern rer) text (capturing_groups_count rer) memoize steps
    (start_search text sticky last_index)).

End Search.
