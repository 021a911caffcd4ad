from playwright.sync_api import expect

from tests.browser.driver import Widget


def test_an_obstacle_is_added_and_dragged_and_the_value_follows(show):
    with show("GameEditor(examples.no_wake_zone().replace(obstacles=None))") as page:
        editor = Widget(page)
        expect(editor.fact("value")).to_have_text("3/2")
        editor.click("Terrain")
        editor.click("Add obstacle")
        handle = editor.button("The obstacle at 7–8: to").bounding_box()
        x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
        position = editor.button("The obstacle at 7–8: from").bounding_box()["y"] - handle["y"]
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x, y - position, steps=5)
        page.mouse.up()
        expect(editor.button("The obstacle at 7–9: to")).to_be_visible()
        expect(editor.fact("value")).to_have_text("2")


def test_a_boat_slows_down_where_it_enters_a_zone(show):
    code = """game = Game(length=8, speed=6, radius=0, patrols=1, targets=[Target("A", [8, 3])])
Walkthrough(game.replace(zones=[(0, 4, 3)]))"""
    with show(code) as page:
        tour = Widget(page)
        tour.press("ArrowRight")
        heights = tour.root.locator(".stsg-film g:has(text)").evaluate("""node => {
            const [motion] = node.getAnimations();
            motion.pause();
            return [0.32, 0.4, 0.58, 0.66].map((part) => {
                motion.currentTime = part * motion.effect.getTiming().duration;
                return new DOMMatrix(getComputedStyle(node).transform).f;
            });
        }""")
        outside, inside = heights[1] - heights[0], heights[3] - heights[2]
        assert 1.9 < outside / inside < 2.1
