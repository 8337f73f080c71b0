"""Channels as arrays, in both directions."""

import dataclasses
import os

import numpy as np
import pytest

import mirrorhop

BAND = {"bandwidth_hz": 1e6, "noise_mw": 1.0, "transmit_power_mw": 10.0}


def gaussian(random, *shape):
    return (random.normal(size=shape) + 1j * random.normal(size=shape)) / np.sqrt(2)


def hops(draws=3):
    random = np.random.default_rng(1)
    return gaussian(random, 2, 6, 4), gaussian(random, draws, 1, 2, 2, 6), gaussian(random, draws, 1, 2, 5, 2, 6)


def test_a_rooms_channels_give_its_plan_and_leave_no_file(room):
    channels = mirrorhop.channels(room)
    assert channels.eavesdropper_channel.shape == (1, 1, 2, 16, 3, 3, 2, 16)
    plan = mirrorhop.plan(channels)
    assert plan.secrecy_mbps == pytest.approx(mirrorhop.plan(room).secrecy_mbps, rel=1e-6)
    assert mirrorhop.audit(plan).plan_secrecy_mbps == pytest.approx(plan.secrecy_mbps)
    assert mirrorhop.compare(channels, method=["optimal"]).methods[0].secrecy_mbps == pytest.approx(plan.secrecy_mbps)
    assert "no drawing" in mirrorhop.report(plan, "report.html").read_text(encoding="utf-8")
    assert not [name for name in os.listdir() if name.endswith(".npz")]


def test_a_saved_plan_keeps_its_channels_beside_it():
    plan = mirrorhop.plan(mirrorhop.cascade(*hops(), **BAND), precoder="regularised", noise_share=0.2, best_spot=True)
    plan.save("mine.json")
    assert os.path.exists("mine.channels.npz")
    assert mirrorhop.audit(mirrorhop.load_plan("mine.json")).plan_secrecy_mbps == pytest.approx(plan.secrecy_mbps)


def test_a_cascade_is_the_product_of_its_hops():
    feed, to_user, to_spot = hops(draws=1)
    random = np.random.default_rng(2)
    phases, direct = random.uniform(0, 6, size=(2, 2, 6)), gaussian(random, 2, 4)
    others = {"station_to_user": direct, "station_to_eavesdropper": np.zeros((2, 5, 4)), "phases": phases}
    figures = mirrorhop.evaluate(mirrorhop.cascade(feed, to_user, to_spot, **others, **BAND), config=[2, 1])

    aims = [1, 0]
    h = direct + sum(to_user[0, 0, :, n] * np.exp(1j * phases[n, aim]) @ feed[n] for n, aim in enumerate(aims))
    snr = BAND["transmit_power_mw"] / np.linalg.norm(np.linalg.pinv(h)) ** 2
    assert figures.rate_mbps[0] == pytest.approx([np.log2(1 + snr)] * 2)


def test_by_default_a_surface_adds_its_elements_in_phase():
    feed, to_user, to_spot = hops(draws=1)
    one_ray = feed[:, :, :1] * feed[:, :1, :]
    own = mirrorhop.cascade(one_ray, to_user, to_spot, **BAND).user_channel[0, 0, 1, 0, 0, 1]
    assert np.linalg.norm(own) == pytest.approx(np.abs(to_user[0, 0, 1, 0]) @ np.linalg.norm(one_ray[0], axis=1))


def test_precoders_of_ones_own_are_used():
    channels = mirrorhop.cascade(*hops(draws=1), **BAND)
    h = sum(channels.user_channel[0, 0, :, 0, n, n] for n in range(2))
    matched = h.conj().T * np.sqrt(BAND["transmit_power_mw"]) / np.linalg.norm(h)
    own = dataclasses.replace(channels, surfaces=[[1, 2]], precoder=matched[None, None, None])
    expected = mirrorhop.evaluate(channels, precoder="matched", config=[1, 2])
    assert mirrorhop.evaluate(own).pointed_mbps == pytest.approx(expected.pointed_mbps)


def test_wrong_arrays_are_named():
    feed, to_user, to_spot = hops()
    with pytest.raises(mirrorhop.InputError, match='surface_to_user: .* expected 6 along "element"'):
        mirrorhop.cascade(feed, to_user[..., :5], to_spot, **BAND)
    channels = mirrorhop.cascade(feed, to_user, to_spot, **BAND)
    with pytest.raises(mirrorhop.InputError, match="^channels: user_channel: expected the 7 axes"):
        mirrorhop.plan(dataclasses.replace(channels, user_channel=channels.user_channel[0]))
    channels.user_channel[2, 0, 1, 0, 1, 0, 3] = np.nan
    with pytest.raises(mirrorhop.InputError, match=r"user_channel\[2, 0, 1, 0, 1, 0, 3\]: expected a finite number"):
        mirrorhop.plan(channels)
