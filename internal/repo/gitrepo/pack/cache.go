package pack

import (
	"container/list"
	"sync"
)

const (
	// With much less, the same chains are unpacked again and again.
	cacheSize = 16 << 20

	// upkeep is about what the cache needs for an object, beside its content.
	upkeep = 160
)

// A cache holds the objects that deltas were last applied to.
type cache struct {
	mutex   sync.Mutex
	byPlace map[place]*list.Element
	byUse   list.List // of cached, the latest first
	size    int
}

type cached struct {
	at     place
	object Object
}

func (c *cache) get(at place) (Object, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	element := c.byPlace[at]
	if element == nil {
		return Object{}, false
	}
	c.byUse.MoveToFront(element)
	return element.Value.(cached).object, true
}

func (c *cache) add(at place, object Object) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.byPlace[at] != nil || len(object.Content) > cacheSize/2 {
		return
	}
	if c.byPlace == nil {
		c.byPlace = map[place]*list.Element{}
	}
	c.byPlace[at] = c.byUse.PushFront(cached{at, object})
	for c.size += len(object.Content) + upkeep; c.size > cacheSize; {
		oldest := c.byUse.Remove(c.byUse.Back()).(cached)
		delete(c.byPlace, oldest.at)
		c.size -= len(oldest.object.Content) + upkeep
	}
}
