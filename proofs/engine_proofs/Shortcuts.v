(** Runs, unrolled loops and the other forms that the compiler picks have the routes of the plain forms. *)

From Regexact.engine_proofs Require Export Routes.

Section Shortcuts.
Context `{Unicode}.
Variables (text : input) (towards : direction).

Notation routes_of it := (routes text it towards).
Notation looping := (looping text towards).

Lemma meeting_if_keeps_routes condition it x : routes_of (meeting_if condition it) x = routes_of it x.
Proof. destruct condition; [apply flat_map_single | reflexivity]. Qed.

Lemma loop_of_none body min greedy x : looping body min (Some 0) greedy x = [x].
Proof. unfold Routes.looping, fuel_at, fuel_for. now rewrite Nat.add_1_r. Qed.

Lemma loop_of_one body min greedy x : is_position text (fst x) ->
  looping (routes_of body) min (Some 1) greedy x = routes_of (if min =? 0 then optional greedy body else body) x.
Proof.
  intros inside. rewrite (looping_unfold _ _ _ _ (routes_go text body towards)) by exact inside.
  unfold loop_level, chain. cbn [is_zero option_map pred].
  rewrite (flat_map_ext _ _ (loop_of_none _ _ _)), flat_map_single.
  destruct min; [symmetry; apply (meeting_if_keeps_routes true) | apply mandatory_pass].
Qed.

Section Characters.
Variables (wanted : class) (greedy : bool).
Notation single := (Probing (Consume wanted)).

Lemma character_loop_unfold min max x : is_position text (fst x) ->
  looping (routes_of single) min max greedy x =
  if is_zero max then [x] else
  let further := chain (routes_of single) (looping (routes_of single) (pred min) (option_map pred max) greedy) x in
  if negb (min =? 0) then further else if greedy then further ++ [x] else x :: further.
Proof.
  intros inside. pose proof (routes_go text single towards) as goes.
  rewrite (looping_unfold _ _ _ _ goes) by exact inside.
  unfold loop_level, chain. now rewrite (pass_of_moving_body _ _ _ _ goes).
Qed.

Lemma after_one_character (w1 w2 : route) x : is_position text (fst x) ->
  (forall y, is_position text (fst y) -> w1 y = w2 y) -> chain (routes_of single) w1 x = chain (routes_of single) w2 x.
Proof. intros inside same. apply flat_map_ext_in. intros y [y_inside _]%routes_go; auto. Qed.

Lemma run_is_a_loop max : forall min x, is_position text (fst x) ->
  routes_of (Probing (Run wanted min max greedy)) x = looping (routes_of single) min (Some max) greedy x.
Proof.
  induction max as [|max IH]; intros min x inside; rewrite character_loop_unfold by exact inside; [now destruct x|].
  cbn [is_zero option_map pred]. rewrite <- (after_one_character _ _ x inside (IH (pred min))).
  unfold chain. cbn [routes ends run_ends]. unfold moved_to. rewrite flat_map_of_map. cbn [fst snd].
  rewrite <- map_of_flat_map. destruct x, min, greedy; cbn; now rewrite ?map_app.
Qed.

Lemma run_node_is_a_loop min max x : is_position text (fst x) -> 0 < max ->
  routes_of (run_node wanted min max greedy) x = looping (routes_of single) min (Some max) greedy x.
Proof.
  intros inside positive. rewrite <- run_is_a_loop by exact inside.
  destruct min; [|apply (meeting_if_keeps_routes true)]. destruct max as [|max]; [easy|].
  etransitivity; [apply (meeting_if_keeps_routes true)|].
  change (routes_of (Maybe greedy ?body) x) with
    (let further := pass true (routes_of body) x in if greedy then further ++ [x] else x :: further).
  rewrite (pass_of_moving_body _ _ _ _ (routes_go text _ towards)) by auto.
  destruct x, greedy; cbn; unfold moved_to; now rewrite ?map_app.
Qed.

Lemma copies_are_a_loop count : forall x, is_position text (fst x) ->
  routes_of (Nat.iter count (Then single) Nothing) x = looping (routes_of single) count (Some count) greedy x.
Proof.
  induction count as [|count IH]; intros x inside; rewrite character_loop_unfold by exact inside; [reflexivity|].
  now apply after_one_character.
Qed.

Lemma minimum_splits_off min : forall x, is_position text (fst x) ->
  chain (looping (routes_of single) min (Some min) greedy) (looping (routes_of single) 0 None greedy) x =
  looping (routes_of single) min None greedy x.
Proof.
  induction min as [|min IH]; intros x inside; unfold chain; [rewrite loop_of_none; apply app_nil_r|].
  rewrite !(character_loop_unfold (S min)) by exact inside. cbn [is_zero negb Nat.eqb pred option_map].
  rewrite <- (after_one_character _ _ x inside IH). unfold chain. generalize (routes_of single x).
  induction l as [|y rest IH_rest]; cbn [flat_map]; now rewrite ?flat_map_app, ?IH_rest.
Qed.

Lemma character_loop_is_a_loop min max x : is_position text (fst x) -> is_zero max = false ->
  routes_of (character_loop wanted min max greedy) x = looping (routes_of single) min max greedy x.
Proof.
  intros inside positive. unfold character_loop. destruct max as [most|].
  - destruct (_ && _) eqn:unrolls; [|apply run_node_is_a_loop; [|destruct most]; easy || lia].
    apply andb_prop in unrolls as [->%Nat.eqb_eq _]. now apply copies_are_a_loop.
  - destruct (Nat.leb_spec min 1); [reflexivity|]. rewrite <- minimum_splits_off by exact inside.
    unfold chain. now rewrite <- run_node_is_a_loop by (assumption || lia).
Qed.

End Characters.

Theorem loop_node_is_a_loop min max greedy body x : is_position text (fst x) ->
  routes_of (loop_node min max greedy body) x = looping (routes_of body) min max greedy x.
Proof.
  intros inside. destruct max as [[|[|most]]|]; [now rewrite loop_of_none | now rewrite loop_of_one | ..];
    (destruct body as [|[]| | | | | | |]; try apply meeting_if_keeps_routes; now apply character_loop_is_a_loop).
Qed.

Theorem look_node_is_a_lookaround inner negated body x :
  routes_of (look_node inner negated body) x = routes_of (Looking inner negated body) x.
Proof.
  destruct body as [|[]| | | | | | |]; try reflexivity. cbn. now destruct x, negated, (consume _ _ _ _).
Qed.

End Shortcuts.
