from pathlib import Path

import numpy as np
import pytest

import mirrorhop


@pytest.fixture
def boards(room):
    for surface in room["surfaces"]:
        del surface["elements_per_side"]
        surface.update(elements=[8, 4], spacing_wavelengths=(0.5, 0.4), phase_bits=1)
    room["goal"] = {"min_rate_mbps": 0}
    return room


def test_a_stack_of_states_is_a_codebook_and_phases_names_its_words(boards):
    stack = np.random.default_rng(1).integers(0, 2, (20, 4, 8))
    np.savez("words.npz", board_state=stack)
    for surface in boards["surfaces"][:2]:
        surface["codebook"] = Path("words.npz")

    phases = mirrorhop.phases(mirrorhop.score(boards, [[1, 2]]))

    assert set(phases.word) == {(1, 1), (2, 2)}
    for aim, word in phases.word.items():
        assert np.array_equal(phases.board_state[aim], stack[word - 1])
        assert np.array_equal(phases.state[aim], stack[word - 1][::-1])
    assert set(phases.idle_word) == {1, 2}
    assert np.array_equal(phases.idle_board_state[2], stack[phases.idle_word[2] - 1])
    assert np.array_equal(phases.idle_phase_rad[3], np.pi * phases.idle_state[3])


def test_a_study_of_dicts_finds_a_folder_of_words_from_the_working_folder(boards):
    Path("words").mkdir()
    np.savetxt("words/1.csv", np.zeros((4, 8)), delimiter=",")
    study = {"scenario": boards, "drops": 1, "vary": {"surfaces.codebook": ["words"]}}

    (drop,) = mirrorhop.drops(study)

    assert Path(drop.room["surfaces"][0]["codebook"]).samefile("words")


def test_a_sweep_does_not_resume_with_another_codebook(boards):
    Path("words.hex").write_text("0x0F0F0F0F\n0x33333333\n")
    study = {"scenario": boards, "drops": 1, "vary": {"surfaces.codebook": ["words.hex"]}}
    mirrorhop.sweep(study, "results", quiet=True)

    Path("words.hex").write_text("0x0F0F0F0F\n")

    with pytest.raises(mirrorhop.InputError, match="words.hex"):
        mirrorhop.sweep(study, "results", quiet=True)
