//! The names that programs for 0.1.1 pass as text, and that its checkpoints hold.

use allroots::{Options, Technique};

#[test]
fn every_technique_keeps_its_name() {
    let released =
        "local-search shooting newton-contraction homotopy elimination symmetry reexpansion far-field";
    for name in released.split_whitespace() {
        assert_eq!(name.parse::<Technique>().ok().map(|choice| choice.to_string()).as_deref(), Some(name));
    }
}

#[test]
fn every_tuning_number_is_still_accepted() {
    let released = "
        most_rounds rounds_per_block gain_per_variable enough_gain gain_per_variable_if_large converged_width
        narrow_width collapse_share retry_share usable_block_width solved_block_width shaving_price
        most_shaving_credit shaves_per_variable expected_shaving_passes least_closed_share
        idle_shaving_pause expected_lp_work cheap_lp_ratio dear_lp_ratio very_dear_lp_passes
        starvation_period starvation_ratio largest_named_side as_written_size fewest_dense_terms
        least_density least_reexpanded_size symmetry_warm_up warm_up_work rewriting_passes
        first_lp_passes low_share ramp_work local_share patient_attempts patient_attempts_if_small
        most_local_roots shooting_share patient_shooting_passes shortest_chain algebra_warm_up_work
        algebra_warm_up_passes expansion_share most_expansion_products most_paths eagerness
        wide_eagerness wide_range far_size far_credit cluster_credit elimination_share few_complex_roots
        elimination_ramp_work wide_elimination_start doubtful_elimination_work patient_elimination_work
        last_resort_work far_radius far_share extreme_share far_advance far_stake";
    for name in released.split_whitespace() {
        assert!(Options::tuning_numbers().any(|(known, ..)| known == name), "{name}");
    }
}
