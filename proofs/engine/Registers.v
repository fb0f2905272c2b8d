(** The registers that hold the ends of groups. *)

From Regexact.semantics Require Export Compile.

(** Where a group was entered, and where it was left. [Closed 0] is the end of the whole match. *)
Inductive register := Opened (group : nat) | Closed (group : nat).

Definition same_register (a b : register) : bool :=
  match a, b with Opened g, Opened h | Closed g, Closed h => g =? h | _, _ => false end.

(** Values for some registers, each once. It serves for all of them, and for those that part of a path has written. *)
Definition registers := list (register * option Z).

Definition has_entry (held : registers) (it : register) : bool :=
  existsb (fun entry => same_register it (fst entry)) held.

Fixpoint value (held : registers) (it : register) : option Z :=
  match held with
  | [] => None
  | (other, found) :: rest => if same_register it other then found else value rest it
  end.

Definition overlay (later earlier : registers) : registers :=
  later ++ filter (fun entry => negb (has_entry later (fst entry))) earlier.

(** In a lookbehind, a group is entered at its end. *)
Definition capture_of (held : registers) (group : nat) : option capture_range :=
  match value held (Closed group), value held (Opened group) with
  | Some closed, Some opened => Some {| range_start := Z.min opened closed; range_end := Z.max opened closed |}
  | _, _ => None
  end.

Definition captures_of (group_count : nat) (held : registers) : capture_list :=
  map (capture_of held) (seq 1 group_count).

Inductive note := Open (group : nat) | Close (group : nat) | Clear (first count : nat).

Definition written_by (it : note) (position : Z) : registers :=
  match it with
  | Open group => [(Opened group, Some position)]
  | Close group => [(Closed group, Some position)]
  | Clear first count => map (fun group => (Closed group, None)) (seq first count)
  end.
